// The consumer project's own tools, and folders inside it to use them in.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { writeFiles } from '../../support/snippets.js';
import { CONSUMER, OUT } from './paths.js';

export const tool = createRequire(join(CONSUMER, 'package.json'));
export const installed = (path) => join(CONSUMER, 'node_modules', path);
export const bin = (name) => installed(`.bin/${name}`);

/** Keeps Deno and Bun from calling home. */
export const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

/** The script of each TypeScript, by the name that the docs give it. */
export const TSC = {
  'tsc 5.9': installed('typescript-5/bin/tsc'),
  'tsc 6': installed('typescript-6/bin/tsc'),
  'tsc 7': installed('typescript-7/bin/tsc'),
};

export const project = (name, files) => writeFiles(join(OUT, name.replace(/\W+/g, '-')), files);

export const tsconfig = (options) => ({
  compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, types: [], ...options },
});
