// Each version of tsc words its errors in its own way. The words that help have to be among them.
import { describe, expect, test } from 'vitest';
import { MISTAKES } from '../support/mistakes.js';
import { launch } from '../support/processes.js';
import { project, TSC, tsconfig } from './support/consumer.js';

describe.each(Object.entries(TSC))('%s', (version, tsc) => {
  test.concurrent.each(MISTAKES)('$title', async ({ title, files, mistakes, options }) => {
    const cwd = project(`mistakes ${version} ${title}`, {
      ...files,
      'tsconfig.json': tsconfig({ ...options, noEmit: true, skipLibCheck: true }),
    });
    const { stdout } = await launch(process.execPath, [tsc, '--pretty', 'false'], { cwd }).exited;
    const errors = stdout.split(/^(?=\S)/m);
    for (const { code, file, words } of mistakes) {
      expect(errors.filter((error) => error.startsWith(`${file}(`)).join(''), code).toContain(words);
    }
  });
});
