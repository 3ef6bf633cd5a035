// lazywire/react from the tarball, under both major versions: in Chromium, and on a server.
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../browser/support/chromium.js';
import { eventually } from '../support/eventually.js';
import { succeed } from '../support/processes.js';
import { snippets } from '../support/snippets.js';
import { scenarios } from '../react/scenarios.js';
import { project, TSC, tsconfig } from './support/consumer.js';
import { CONSUMER, OUT } from './support/paths.js';

const REACT_18 = resolve('test/toolchains/react-18');
const SOURCES = join(OUT, 'react-scenarios');
let browser;

beforeAll(async () => {
  await succeed('npm', ['ci', '--no-audit', '--prefer-offline'], { cwd: REACT_18 });
  // Inside the consumer, `lazywire` is the tarball.
  cpSync('test/react', SOURCES, { recursive: true });
  browser = await launchChromium();
  return () => browser.close();
});

function bundle(version, mode, options) {
  // An alias would pass over the `exports` of react-dom.
  const resolveDir = { 18: REACT_18, 19: CONSUMER }[version];
  const setup = ({ onResolve, resolve }) =>
    onResolve({ filter: /^react(-dom)?($|\/)/ }, ({ path, kind, pluginData }) =>
      pluginData ? undefined : resolve(path, { kind, resolveDir, pluginData: true }),
    );
  return build({
    bundle: true,
    target: 'es2022',
    jsx: 'automatic',
    tsconfigRaw: {},
    plugins: [{ name: 'react', setup }],
    conditions: [mode],
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    ...options,
  });
}

describe.for([18, 19])('React %i', (version) => {
  test('on a server, each request has its own scopes, and all of them end', async () => {
    const outfile = join(SOURCES, `server-${version}.cjs`);
    await bundle(version, 'production', {
      entryPoints: [join(SOURCES, 'server.tsx')],
      platform: 'node',
      outfile,
    });
    // The process has to end by itself.
    const { stdout, stderr } = await succeed(process.execPath, ['--expose-gc', outfile]);
    const users = Array.from({ length: 20 }, (_, index) => `user ${index}`);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toEqual({
      version,
      inRequestScopes: { pages: users.map((user) => `${user} ${user} ${user}`), made: 40, open: 0 },
      whileSuspended: { open: 40 },
      withEqualValues: { pages: users.map(() => 'guest guest guest'), made: 40, open: 0 },
      resumed: ['ann', 'bob'],
      faults: [],
    });
  });

  describe.for(['StrictMode', 'production'])('%s', (mode) => {
    let page;

    beforeAll(async () => {
      const contents = "export * from './scenarios.js'; export { version } from 'react';";
      const { outputFiles } = await bundle(version, mode === 'production' ? mode : 'development', {
        stdin: { contents, resolveDir: SOURCES },
        globalName: 'suite',
        write: false,
      });
      // In production it is lazywire's production build that is played, with its short names and no words.
      expect(outputFiles[0].text.includes('No entry named')).toBe(mode !== 'production');
      page = await browser.newPage();
      await page.addScriptTag({ content: outputFiles[0].text });
      expect(await page.evaluate('parseInt(suite.version)')).toBe(version);
      return () => page.close();
    });

    test.for(Object.keys(scenarios[version]))('%s', async (name) => {
      const errors = [];
      page.removeAllListeners('pageerror').on('pageerror', (error) => errors.push(error));
      await page.evaluate(
        ([version, name, isStrict]) => window.suite.play(window.suite.scenarios[version][name], isStrict),
        [version, name, mode === 'StrictMode'],
      );
      // In development, React 18 also throws at the window what a boundary has caught.
      expect(errors.filter(({ name, message }) => !/on purpose|LazywireError/.test(name + message))).toEqual(
        [],
      );
    });
  });
});

describe('a host and a remote bundle, each with its own lazywire, and one key', () => {
  const APP = `
    import { createApp, createConfig, provided } from 'lazywire';
    import { createHooks } from 'lazywire/react';
    const app = createApp({ key: 'shop' });
    app.configure(() => createConfig({ user: provided() }), { ifBuilt: 'keep' });
    const { Scope, useEntry } = createHooks(app);`;
  const RENDER = `
    import { createRoot } from 'react-dom/client';
    const render = (tree) => createRoot(document.body.appendChild(document.createElement('p'))).render(tree);`;

  /** Gives a bundle the host's React in an object of its own, as module federation does. */
  const hostsReact = {
    name: "the host's React",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^react$/ }, () => ({ path: 'react', namespace: 'host' }));
      onLoad({ filter: /./, namespace: 'host' }, () => ({ contents: 'module.exports = { ...hostReact };' }));
    },
  };

  async function expectTexts(mode, bundles, texts) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    for (const [contents, options] of bundles) {
      const stdin = { contents: APP + contents, resolveDir: SOURCES, loader: 'tsx' };
      const { outputFiles } = await bundle(19, mode, { stdin, write: false, ...options });
      await page.addScriptTag({ content: outputFiles[0].text });
    }
    const read = async () => [...(await page.locator('p').allTextContents()), ...errors];
    await eventually(read).toEqual(texts);
  }

  test.for(['development', 'production'])("in %s, the remote reads the host's Scope", async (mode) => {
    const host = `${RENDER}
      window.hostReact = require('react');
      window.mount = (Remote) => render(<Scope values={{ user: 'Ann' }}><Remote /></Scope>);`;
    const remote = `
      const User = () => useEntry('user');
      mount(() => <><User /> and <Scope><User /></Scope></>);`;
    await expectTexts(mode, [[host], [remote, { plugins: [hostsReact] }]], ['Ann and Ann']);
  });

  test('with a React each, both have hooks that work', async () => {
    const page = (user) => `${RENDER}
      const User = () => useEntry('user');
      render(<Scope values={{ user: '${user}' }}><User /></Scope>);`;
    await expectTexts('production', [[page('Ann')], [page('Bob')]], ['Ann', 'Bob']);
  });
});

test("the declarations compile against React 18's types, and a user's own can name the hooks", async () => {
  const page = snippets('test/toolchains/programs/react.md');
  const types = join(REACT_18, 'node_modules/@types/react');
  const paths = {
    react: [join(types, 'index.d.ts')],
    'react/jsx-runtime': [join(types, 'jsx-runtime.d.ts')],
  };
  const cwd = project('react 18 types', {
    ...Object.fromEntries(['app.ts', 'chat.tsx'].map((name) => [name, page[name]])),
    'page.tsx': `
      import { app, ConfigProvider, Scope } from './app.js';
      import { Chat } from './chat.js';
      <ConfigProvider config={app.config}><Scope values={{ userId: 'Ann' }}><Chat /></Scope></ConfigProvider>;`,
    'tsconfig.json': tsconfig({ jsx: 'react-jsx', declaration: true, outDir: 'js', paths }),
  });
  const { stdout } = await succeed(process.execPath, [TSC['tsc 5.9'], '--listFiles'], { cwd });
  expect(stdout.match(/.*@types.react.index.*/g)).toEqual([join(types, 'index.d.ts')]);
});
