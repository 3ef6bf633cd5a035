import { describe, expect, test } from 'vitest';
import { MISTAKES } from '../support/mistakes.js';
import { compileErrors } from '../support/typescript.js';

describe.each(MISTAKES)('$title', ({ files, mistakes, options }) => {
  const errors = compileErrors(files, options);

  test.each(mistakes.map((mistake) => [mistake.code, mistake]))('%s', (_, { file, at, words }) => {
    expect(errors.filter((error) => error.file === file)).toContainEqual({
      file,
      at,
      message: expect.stringContaining(words),
    });
  });
});
