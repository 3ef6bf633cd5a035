// `vite dev` and `vite build` under each major version of Vite, with the page in Chromium.
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import {
  APP_LIMITS,
  APP_OUTPUT,
  gzippedScripts,
  scriptsIn,
  VITE_BUILD_OPTIONS,
  writeSampleApp,
} from '../../scripts/sample-app.js';
import { launchChromium } from '../browser/support/chromium.js';
import { ENTRY_POINTS } from '../support/entry-points.js';
import { succeed } from '../support/processes.js';
import { snippets, writeFiles } from '../support/snippets.js';
import { installed } from './support/consumer.js';
import { CLASSES, CLASSES_OUTPUT, copiesOfHelpers } from './support/decorated.js';
import { installOlder } from './support/older.js';
import { OUT } from './support/paths.js';
import { build, origin, serve } from './support/vite.js';

const readme = snippets('README.md');
const manual = Object.values(snippets('docs/reference/toolchains.md'));
const FOR_BROWSERS = ENTRY_POINTS.filter((entry) => !/\/(vite|eslint)$/.test(entry));

const tsconfig = (options) => ({
  compilerOptions: { target: 'es2022', module: 'esnext', jsx: 'react-jsx', ...options },
});

const COMMON = {
  'package.json': { type: 'module' },
  'tsconfig.json': tsconfig(),
  'index.html': '<!doctype html><main></main><script type="module" src="/main.ts"></script>',
  'app.ts': `
    import { createApp, createConfig } from 'lazywire';
    export const app = createApp<{ greeting: string }>();
    export const { inject } = app;
    app.configure(() => createConfig({ greeting: 'Hello' }));`,
};

/** Imports every entry point. It shows the field, the field under a stub, and which build it got. */
const page = (field) => `
  ${FOR_BROWSERS.map((entry, index) => `import * as entry${index} from '${entry}';`).join('\n')}
  import { stub } from 'lazywire/testing';
  import { app, inject } from './app';

  Object.assign(globalThis, { ${FOR_BROWSERS.map((_, index) => `entry${index}`)} });
  class Screen { @inject ${field}: string; after = 1; }
  const screen = new Screen();
  const seen = [screen.greeting];
  try {
    app.get('greting');
  } catch (error) {
    seen.push(error.message.includes('Did you mean') ? 'full' : 'small');
  }
  stub(app, { greeting: 'Stubbed' });
  document.querySelector('main')!.textContent = [...seen, screen.greeting].join();`;

const WITH_PLUGIN = { 'vite.config.ts': readme['vite.config.ts'], 'main.ts': page('accessor greeting!') };
const SET_UPS = {
  'decorators()': WITH_PLUGIN,
  // This target turns `useDefineForClassFields` off, and then the esbuild of Vite 5 can drop a decorator.
  'decorators() and target ES2020': { ...WITH_PLUGIN, 'tsconfig.json': tsconfig({ target: 'es2020' }) },
  'experimentalDecorators and no plugin': {
    'main.ts': page('declare greeting'),
    'tsconfig.json': tsconfig({ experimentalDecorators: true }),
  },
};

/** React Compiler gives a component a cache, which the page looks for. */
const REACT = {
  'view.tsx': `
    import { inject } from './app';
    class Screen { @inject accessor greeting!: string; }
    export function View() {
      return <p>{new Screen().greeting}</p>;
    }`,
  'main.ts': `
    import { createElement } from 'react';
    import { createRoot } from 'react-dom/client';
    import { View } from './view';
    const isCompiled = String(View).includes('memo_cache_sentinel');
    createRoot(document.querySelector('main')!).render([createElement(View, { key: 1 }), isCompiled && ', compiled']);`,
};

let browser;
beforeAll(async () => {
  browser = await launchChromium();
  return () => browser.close();
});

async function expectPage(cwd, command, text, ...flags) {
  if (command === 'build') await build(cwd, ...flags);
  const url = await serve(cwd, command === 'build' ? 'preview' : 'dev');
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  const errors = [];
  tab.on('pageerror', (error) => errors.push(error.message));
  await tab.goto(url, { timeout: 120_000 });
  await expect
    .poll(async () => [await tab.textContent('main'), ...errors], { timeout: 60_000 })
    .toEqual([text]);
  return tab;
}

describe.each([5, 6, 7, 8])('Vite %i', (version) => {
  let root;
  beforeAll(async () => void (root = version === 8 ? OUT : await installOlder(`vite-${version}`)));

  const create = (files) =>
    writeFiles(join(root, expect.getState().currentTestName.replace(/\W+/g, '-')), { ...COMMON, ...files });

  describe.each(Object.entries(SET_UPS))('with %s', (_, files) => {
    test('dev has the full messages', () => expectPage(create(files), 'dev', 'Hello,full,Stubbed'));
    test('build has the production build', () => expectPage(create(files), 'build', 'Hello,small,Stubbed'));
  });

  test('it is that version which runs', async () => {
    const { stdout } = await build(create({ 'main.ts': '' }));
    expect(stdout).toContain(`vite v${version}.`);
  });

  describe('the decorator helpers', () => {
    const withClasses = (files, buildOptions = '') =>
      create({
        ...CLASSES,
        'vite.config.ts': `
          import { decorators } from 'lazywire/vite';
          export default { plugins: [decorators()], build: { ${buildOptions} } };`,
        ...files,
      });
    const LIBRARY = "lib: { entry: './classes.ts', formats: ['es', 'cjs'], fileName: 'classes' }";
    async function expectToRun(cwd, file) {
      const args = ['-e', `import('./dist/${file}').then(({ text }) => console.log(text))`];
      expect((await succeed(process.execPath, args, { cwd })).stdout).toBe(`${CLASSES_OUTPUT}\n`);
    }

    test.for(Object.entries(APP_LIMITS))(
      '30 classes as %s have one copy',
      async ([layout, limit], { annotate }) => {
        const cwd = writeSampleApp(withClasses({}, `...${JSON.stringify(VITE_BUILD_OPTIONS)}`), layout);
        writeFiles(cwd, {
          'index.html': `${COMMON['index.html']}<script>console.log = (text) => document.querySelector('main').append(text);</script>`,
        });
        await expectPage(cwd, 'build', APP_OUTPUT);
        expect(copiesOfHelpers(cwd)).toBe(1);
        const bytes = gzippedScripts(join(cwd, 'dist'));
        await annotate(`${bytes} gzipped bytes`);
        expect(bytes).toBeLessThanOrEqual(limit);
      },
    );

    test("a page and its worker have one copy each, and the source map gives the user's line", async () => {
      const cwd = withClasses({
        'worker.ts': "import { text } from './classes'; postMessage(text);",
        'main.ts': `
          import { text } from './classes';
          new Worker(new URL('./worker.ts', import.meta.url)).onmessage = ({ data }) => {
            document.querySelector('main')!.textContent = text + data;
          };`,
      });
      const tab = await expectPage(cwd, 'build', CLASSES_OUTPUT.repeat(2), '--sourcemap');
      expect(copiesOfHelpers(cwd)).toBe(2);
      const line = CLASSES['plain.ts'].split('\n').findIndex((each) => each.includes('new Error()')) + 1;
      expect(await origin(await tab.evaluate(() => globalThis.stack))).toEqual({ file: 'plain.ts', line });
    });

    test('a server build has one copy', async () => {
      const cwd = withClasses();
      await build(cwd, '--ssr', 'classes.ts');
      await expectToRun(cwd, 'classes.js');
      expect(copiesOfHelpers(cwd)).toBe(1);
    });

    test('each format of a library has one copy, lowered to its target, though every package is external', async () => {
      const cwd = withClasses(
        {},
        `${LIBRARY}, target: 'es2017', rollupOptions: { external: (id) => !/^[./]/.test(id) }`,
      );
      await build(cwd);
      await expectToRun(cwd, 'classes.js');
      await expectToRun(cwd, 'classes.cjs');
      expect(copiesOfHelpers(cwd)).toBe(2);
      expect(scriptsIn(join(cwd, 'dist')).join()).not.toContain('?.');
    });

    test('a library whose `external` pattern matches the shared helpers still runs', async () => {
      const cwd = withClasses({}, `${LIBRARY}, rollupOptions: { external: [/^[^./]/] }`);
      await build(cwd);
      await expectToRun(cwd, 'classes.js');
    });
  });

  if (version === 5) {
    test("a build runs with the helpers of Vite's esbuild and of a newer one", async () => {
      const cwd = create({
        ...CLASSES,
        ...WITH_PLUGIN,
        'script.js': CLASSES['plain.ts'].replace('!: string', ''),
        'main.ts': `
          import { text } from './classes';
          import { Plain } from './script.js';
          document.querySelector('main')!.textContent = text + new Plain().greeting;`,
        // This copy of the plugin is the consumer's, and so finds the consumer's esbuild.
        'vite.config.ts': WITH_PLUGIN['vite.config.ts'].replace(
          'lazywire/vite',
          installed('lazywire/dist/esm/vite/index.js'),
        ),
      });
      await expectPage(cwd, 'build', `${CLASSES_OUTPUT}Hello`);
      expect(copiesOfHelpers(cwd)).toBe(2);
    });

    test('without the plugin, target ES2020 loses the decorator, as the manual warns', () => {
      const files = { ...SET_UPS['decorators() and target ES2020'], 'vite.config.ts': 'export default {};' };
      return expectPage(create(files), 'dev', ',full,');
    });

    test("the oldest Vitest runs the README's test", async () => {
      const args = [join(root, 'node_modules/vitest/vitest.mjs'), 'run'];
      const { stdout } = await succeed(process.execPath, args, { cwd: create(readme) });
      expect(stdout).toMatch(/Tests +1 passed \(1\)/);
    });

    test('the oldest esbuild compiles a JavaScript file for the plugin', () => {
      const files = { ...WITH_PLUGIN, 'main.ts': "import './screen.js';" };
      const source = page('accessor greeting').replace(': string', '').replace(')!.', ').');
      return expectPage(create({ ...files, 'screen.js': source }), 'build', 'Hello,small,Stubbed');
    });
  }

  const config = manual.find((code) => code.startsWith(`// Vite ${version}:`));

  if (version >= 7) {
    test.each(['dev', 'build'])("the manual's set-up for React Compiler works in %s", (command) =>
      expectPage(create({ ...REACT, 'vite.config.ts': config }), command, 'Hello, compiled'),
    );

    test('without the line that enables the syntax, Babel gives the error that the manual quotes', async () => {
      const cwd = create({
        ...REACT,
        'vite.config.ts': config.replace(/.*(parserOpts|syntax-decorators).*/, ''),
      });
      await expect(build(cwd)).rejects.toThrow("experimental syntax 'decorators' isn't currently enabled");
    });
  }

  if (version === 7) {
    test('the same line serves plugin-react 5 without React Compiler', () => {
      const without = config.replace("'babel-plugin-react-compiler'", '');
      return expectPage(create({ ...REACT, 'vite.config.ts': without }), 'dev', 'Hello');
    });
  }
});
