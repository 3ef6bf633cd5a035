// The declarations compile with skipLibCheck off, and ask nothing of the user's `lib` or `types`.
import { describe, expect, test } from 'vitest';
import { succeed } from '../support/processes.js';
import { project, TSC, tsconfig } from './support/consumer.js';

const USE = `
  import { createApp, createConfig, lazy } from 'lazywire';
  import { FakeImageLoader, FetchImageLoader, type ImageLoader } from 'lazywire/images';
  import { verify } from 'lazywire/inspect';
  import { stub } from 'lazywire/testing';

  // Exported, so that the user's own declarations have to name what these are.
  export const app = createApp<{ loader: ImageLoader }>();
  export const { inject } = app;
  export const named = inject('loader');
  export const config = createConfig<{ loader: ImageLoader }>({ loader: lazy(() => new FetchImageLoader()) });
  export class Screen {
    @inject accessor loader!: ImageLoader;
  }
  export async function check() {
    using _ = stub(app, { loader: new FakeImageLoader() });
    await using scope = config.scope();
    return [await verify(app), scope.signal, scope.properties, new FetchImageLoader()] as const;
  }`;

/** Each holds a line that compiles only while the other platform's types are absent. */
const PROJECTS = {
  'a browser project': [{ module: 'esnext', moduleResolution: 'bundler' }, 'module', 'process'],
  'a Node project': [{ lib: ['es2022'], types: ['node'] }, 'module', 'document'],
  'a CommonJS project': [{ lib: ['es2022'], types: ['node'], module: 'node16' }, 'commonjs', 'document'],
};

describe.each(Object.entries(TSC))('%s', (version, tsc) => {
  test.concurrent.each(Object.entries(PROJECTS))('%s', async (name, [options, type, absent]) => {
    const strictest = {
      skipLibCheck: false,
      exactOptionalPropertyTypes: true,
      declaration: true,
      outDir: 'js',
    };
    const cwd = project(`declarations ${version} ${name}`, {
      'main.ts': `${USE}\n// @ts-expect-error\n${absent};`,
      'package.json': { type },
      'tsconfig.json': tsconfig({ ...strictest, ...options }),
    });
    expect((await succeed(process.execPath, [tsc], { cwd })).stdout).toBe('');
  });
});
