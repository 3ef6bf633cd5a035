// Programs that are edited while they run: in Chromium, and in Vite's module runner.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchChromium } from '../browser/support/chromium.js';
import { launch } from '../support/processes.js';
import { printouts, snippets } from '../support/snippets.js';
import { project } from './support/consumer.js';
import { freePort } from './support/ports.js';
import { serve } from './support/vite.js';

const PROGRAMS = 'test/toolchains/programs/hot-reload.md';
const [PRINTED] = printouts(PROGRAMS);
const until = (check) => vi.waitFor(check, 30_000);
const isOurs = (line) => /^(Started|Stopped): /.test(line);

/** With a package.json, the project has a cache of its own. */
const create = (name, files) =>
  project(name, { ...snippets(PROGRAMS), 'package.json': { type: 'module' }, ...files });

async function edit(cwd, name, from, to) {
  const text = readFileSync(join(cwd, name), 'utf8');
  expect(text).toContain(from);
  // Vite's watcher drops a change that comes within 50 ms of the last.
  await new Promise((resolve) => setTimeout(resolve, 200));
  // A busy watcher may report truncating the file as a second edit. So the new text is padded to cover the old.
  writeFileSync(join(cwd, name), text.replace(from, to).padEnd(text.length), { flag: 'r+' });
}

test('in a browser, an edit gives the new value, disposes the old services once, and stops their timer', async () => {
  const cwd = create('hot reload page', {
    'index.html':
      '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
    'main.js': `
      import './config.ts';
      import { app } from './app.ts';
      const screen = app.proxy({ greeting: undefined });
      const { greeting } = app.props;
      const scope = app.config.scope();
      window.read = () => [app.get('greeting'), app.props.greeting, screen.greeting, greeting, scope.signal.aborted];`,
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [lines, errors] = [[], []];
  page.on('console', (message) => (message.type() === 'error' ? errors : lines).push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(await serve(cwd, 'dev'));
  await until(() => expect(lines).toContain('[vite] connected.'));
  await page.waitForFunction(() => window.read && document.title.startsWith('Hello'));
  expect(await page.evaluate('read()')).toEqual(['Hello', 'Hello', 'Hello', 'Hello', false]);

  /** Who sets the title, over its next five changes. A timer that lived on would be among them. */
  const tickers = () =>
    page.evaluate(async () => {
      const seen = [];
      await new Promise((resolve) => {
        const set = (title) => seen.push(title.split(',')[0]) === 5 && resolve();
        Object.defineProperty(document, 'title', { configurable: true, set });
      });
      return [...new Set(seen)];
    });

  await edit(cwd, 'config.ts', "'Hello'", "'Ahoy'");
  await until(() => expect(lines.filter(isOurs)).toEqual(PRINTED));
  // A page that had been loaded again would have copied the new greeting.
  expect(await page.evaluate('read()')).toEqual(['Ahoy', 'Ahoy', 'Ahoy', 'Hello', false]);
  expect(await tickers()).toEqual(['Ahoy']);

  await edit(cwd, 'config.ts', "'Ahoy'", "'Hi'");
  await until(() => expect(lines).toContain('Started: Hi'));
  expect(await tickers()).toEqual(['Hi']);
  expect(lines.filter(isOurs)).toEqual([...PRINTED, 'Stopped: Ahoy', 'Started: Hi']);
  expect(errors).toEqual([]);
});

async function startServer(name, files) {
  const cwd = create(name, files);
  const PORT = await freePort();
  const { child, output } = launch(process.execPath, ['dev.js'], { cwd, env: { PORT, NODE_ENV: undefined } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines = () => output.stdout.split('\n');
  const printed = (expected) => until(() => expect(lines().filter(isOurs), output.stderr).toEqual(expected));
  await printed(['Started: Hello']);
  return {
    output,
    lines,
    printed,
    edit: (...change) => edit(cwd, ...change),
    ask: async () => (await fetch(`http://127.0.0.1:${PORT}`)).text(),
  };
}

const SERVER = snippets(PROGRAMS)['server.ts'];

test('on a server, an edit gives the new value on the same port, also where the app is evaluated again', async () => {
  const { output, printed, edit, ask } = await startServer('hot reload server');
  expect(await ask()).toBe('Hello');

  await edit('server.ts', "'Hello'", "'Ahoy'");
  await printed(PRINTED);
  expect(await ask()).toBe('Ahoy');

  await edit('app.ts', 'export const app', 'export const isEdited = true;\nexport const app');
  await printed([...PRINTED, 'Stopped: Ahoy', 'Started: Ahoy']);
  expect(await ask()).toBe('Ahoy');
  expect(output.stderr).toBe('');
});

test('on a server, an old timer stops, and a slow disposer holds the new services back, when all modules reload', async () => {
  const ticker = `ticker: awaited(({ greeting }) => setInterval(() => console.log('tick', greeting), 20), { dispose: clearInterval }),`;
  const { output, lines, printed, edit, ask } = await startServer('hot reload timer', {
    'server.ts': SERVER.replace("greeting: 'Hello',", `$& ${ticker}`)
      .replace('await once(server.close()', 'await new Promise((resolve) => setTimeout(resolve, 300)); $&')
      .replace('import.meta.hot?.accept();', ''),
  });
  await until(() => expect(lines()).toContain('tick Hello'));

  await edit('server.ts', "'Hello'", "'Ahoy'");
  await printed(PRINTED);
  const ticks = () =>
    lines()
      .slice(lines().indexOf('Started: Ahoy'))
      .filter((line) => line.startsWith('tick'));
  await until(() => expect(ticks().length).toBeGreaterThan(5));
  expect(ticks()).not.toContain('tick Hello');
  expect(await ask()).toBe('Ahoy');
  expect(output.stdout).toContain('program reload');
  expect(output.stderr).toBe('');
});

test('on a server, a disposer that throws and a set-up that fails do not stop the next edit', async () => {
  const { output, printed, edit, ask } = await startServer('hot reload failures', {
    'server.ts': SERVER.replace('console.log(`Stopped: ${greeting}`);', "$& throw new Error('Cannot stop');"),
  });
  const failing = "awaited(() => Promise.reject(new Error('Cannot start')))";

  await edit('server.ts', "'Hello'", failing);
  await until(() => expect(output.stderr).toMatch(/Cannot stop[^]*The factory of "greeting" threw/));

  await edit('server.ts', failing, "'Ahoy'");
  await printed(PRINTED);
  expect(await ask()).toBe('Ahoy');
});

const MANUAL = snippets('docs/integrations/hot-reload.md');
const ON_LITE = {
  'app.ts': MANUAL['app.ts'].replace("'lazywire'", "'lazywire/lite'").replace("{ key: 'main' }", ''),
  'config.ts': MANUAL['config.ts'].replace("'lazywire'", "'lazywire/lite'").replace('await app.start();', ''),
};

test.for([
  ['lazywire', MANUAL],
  ['lazywire/lite', ON_LITE],
])("the manual's config on %s survives edits under Vite's SSR dev server", async ([name, files]) => {
  const { output, edit, ask } = await startServer(`hot reload ssr ${name}`, {
    ...files,
    'render.ts': `
      import './config.js';
      import { app } from './app.js';
      const screen = app.proxy({ greeting: undefined });
      export const render = () => screen.greeting;`,
    'dev.js': `
      import { createServer } from 'node:http';
      import { createServer as createVite } from 'vite';
      const vite = await createVite({ server: { middlewareMode: true, ws: false } });
      createServer(async (_, response) => {
        const { render } = await vite.environments.ssr.runner.import('/render.ts');
        response.end(render());
      }).listen(process.env.PORT, '127.0.0.1', () => console.log('Started: Hello'));`,
  });
  const answers = (text) => until(async () => expect(await ask(), output.stderr).toBe(text));
  await answers('Hello');
  await edit('config.ts', "'Hello'", "'Ahoy'");
  await answers('Ahoy');
  await edit('app.ts', 'export const app', 'export const isEdited = true;\nexport const app');
  await edit('config.ts', "'Ahoy'", "'Hi'");
  await answers('Hi');
  expect(output.stderr).toBe('');
});
