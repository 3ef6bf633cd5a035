import { resolve } from 'node:path';
import { PNG } from 'pngjs';
import { build, createServer } from 'vite';
import { expect, onTestFinished, vi } from 'vitest';
import { landscape } from '../../examples/gallery/landscape.js';
import { viteOptions } from '../../examples/react/vite-options.js';
import { eventually } from '../support/eventually.js';
import { startExample } from '../support/processes.js';
import { test as base } from './support/fixtures.js';

/** What a test does with the page, and what it reads there. */
function drive(page) {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const heading = (text) => eventually(() => page.locator('h2').allTextContents()).toEqual([text]);
  return {
    errors,
    heading,
    requests: () => page.locator('li').allTextContents(),
    currentScope: () => page.evaluateHandle("import('/session.ts').then((it) => it.requireSession().scope)"),
    async signIn(url) {
      await page.goto(url);
      await page.click('text=Sign in as Jan');
      await heading('Hello, Jan!');
    },
    async visit(name) {
      await page.click(`b:text("${name}")`);
      await heading(name);
    },
    shows: (scheme, seeds) =>
      eventually(() => page.locator('img').evaluateAll(readPictures)).toEqual(
        seeds.map((seed) => [scheme, [...PNG.sync.read(landscape(seed)).data.subarray(0, 4)]]),
      ),
  };
}

/** For each picture, its kind of address and its top left pixel. */
function readPictures(views) {
  return views.map((view) => {
    const context = new OffscreenCanvas(1, 1).getContext('2d');
    if (view.naturalWidth) context.drawImage(view, 0, 0);
    return [view.src.slice(0, 4), [...context.getImageData(0, 0, 1, 1).data]];
  });
}

const test = base.extend({ example: ({ page }, use) => use(drive(page)) });

/** Serves the example in this process. `edit` changes a file as Vite sees it, and leaves the checkout alone. */
async function serve() {
  const edits = new Map();
  const options = viteOptions();
  options.plugins.unshift({ name: 'edits', enforce: 'pre', transform: (code, id) => edits.get(id)?.(code) });
  const server = await (await createServer({ ...options, logLevel: 'silent' })).listen();
  onTestFinished(() => server.close());
  // The example's server logs each request.
  onTestFinished(vi.spyOn(console, 'log').mockReturnValue().mockRestore);
  function edit(name, from, to) {
    const file = resolve(options.root, name);
    edits.set(file, (code) => code.replace(from, to));
    server.watcher.emit('change', file);
  }
  return { url: server.resolvedUrls.local[0], edit };
}

test('loaders and screens share a cache, signing out aborts requests, and the flavour can be switched', async ({
  page,
  example: { signIn, visit, heading, shows, requests, errors },
}) => {
  const { url, child } = await startExample('react');
  let printed = '';
  child.stdout.on('data', (text) => (printed += text));
  await page.setViewportSize({ width: 940, height: 650 });
  await signIn(url);
  await shows('http', [1, 5, 9, 13]);

  await page.click('b:text("Dee")');
  await eventually(requests).toEqual(['/people/dee pending', '/people done']);
  await eventually(() => printed).toContain('The page asks for /api/people/dee.');
  await page.click('button:text("Sign out")');
  await heading('Who is looking?');
  await eventually(requests).toEqual(['/people/dee aborted', '/people done']);
  await eventually(() => printed).toContain('The page has aborted /api/people/dee.');

  await page.click('text=Sign in as Kim');
  await visit('Ann');
  await shows('http', [1, 2, 3, 4]);
  await page.check('[value=fetch]');
  await shows('blob', [1, 2, 3, 4]);
  expect(await page.textContent('article p')).toContain('Shared with you, Kim.');
  expect((await requests()).slice(0, 3)).toEqual(['/people/ann done', '/people/ann done', '/people done']);
  expect(errors).toEqual([]);
  // SCREENSHOT=docs/react.png renews the picture in the docs.
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, animations: 'disabled' });
});

test('switching account leaves nothing of the last user', async ({ page, example }) => {
  const { signIn, visit, heading, requests, currentScope, errors } = example;
  const asked = [];
  page.on('request', (request) => {
    const path = /\/api(\/.*)/.exec(request.url())?.[1];
    if (path) asked.push(`${request.headers()['x-user']} ${path}`);
  });
  await signIn((await serve()).url);
  await visit('Ann');
  await page.fill('[name=note]', 'Owes me a brush');
  await page.click('text=Save');
  await page.waitForSelector('text=Saved');
  await page.fill('[name=note]', 'Half written');
  const jan = await currentScope();
  const cache = await jan.evaluateHandle(({ props }) => props.queryClient.getQueryCache());
  const readJan = () => jan.evaluate(({ signal }, cache) => [signal.aborted, cache.getAll().length], cache);
  expect(await readJan()).toEqual([false, 2]);

  await page.click('text=Switch to Kim');
  await heading('Hello, Kim!');
  await eventually(readJan).toEqual([true, 0]);
  await page.goBack();
  await heading('Ann');
  expect(await page.inputValue('[name=note]')).toBe('');
  expect(await page.textContent('article')).toContain('Shared with you, Kim.');

  await page.click('text=Switch to Jan');
  await heading('Hello, Jan!');
  await visit('Ann');
  expect(await page.inputValue('[name=note]')).toBe('Owes me a brush');
  expect(asked).toEqual([
    ...['Jan /people', 'Jan /people/ann', 'Jan /people/ann/note'],
    ...['Kim /people', 'Kim /people/ann'],
    ...['Jan /people', 'Jan /people/ann'],
  ]);

  // Kim's scope ends before it was ever shown.
  await page.route('**/api/people', () => undefined);
  await page.click('text=Switch to Kim');
  await eventually(requests).toContain('/people pending');
  await page.click('button:text("Sign out")');
  await heading('Who is looking?');
  await eventually(requests).toContain('/people aborted');
  await page.reload();
  await heading('Who is looking?');
  expect(errors).toEqual([]);
});

test('a hot reload gives the signed-in user a scope of the new config', async ({ page, example }) => {
  const { signIn, visit, shows, currentScope, errors } = example;
  const { url, edit } = await serve();
  await signIn(url);
  await visit('Bob');
  const oldScope = await currentScope();

  edit('config.ts', 'new ElementImageLoader()', 'new FetchImageLoader()');
  await shows('blob', [5, 6, 7, 8]);
  // A page that had been loaded again would have lost the handle.
  await eventually(() => oldScope.evaluate(({ signal }) => signal.aborted)).toBe(true);
  await page.click('text=Save');
  await page.waitForSelector('text=Saved');
  await page.click('nav a');
  await shows('blob', [1, 5, 9, 13]);
  expect(errors).toEqual([]);
});

test('between two routes, cached pictures are in the first frame', async ({ page, example }) => {
  const { signIn, visit, shows } = example;
  await signIn((await serve()).url);
  for (const [flavour, scheme] of [
    ['element', 'http'],
    ['fetch', 'blob'],
  ]) {
    await page.check(`[value=${flavour}]`);
    await shows(scheme, [1, 5, 9, 13]);
    await visit('Ann');
    await shows(scheme, [1, 2, 3, 4]);
    const firstFrame = await page.evaluate(async () => {
      document.querySelector('nav a').click();
      do await new Promise(requestAnimationFrame);
      while (!document.querySelector('.people'));
      return Array.from(document.images, (view) => [view.naturalWidth > 0, getComputedStyle(view).opacity]);
    });
    expect(firstFrame).toEqual(Array(4).fill([true, '1']));
  }
});

test('after a swap of flavour, a picture that is loading is plain grey', async ({ page, example }) => {
  await example.signIn((await serve()).url);
  await example.visit('Ann');
  await example.shows('http', [1, 2, 3, 4]);
  await page.route('**/pictures/2.png', () => undefined);
  await page.check('[value=fetch]');
  await page.waitForSelector('img[src^=blob]');
  const { data, width, height } = PNG.sync.read(await page.getByAltText('First light').screenshot());
  // The margin leaves out the rounded corners. Chromium's icon and the alt text would reach past it.
  const colours = new Set();
  for (let y = 6; y < height - 6; y++)
    for (let x = 6; x < width - 6; x++) colours.add(data.readUInt32BE((y * width + x) * 4));
  expect([...colours]).toEqual([0xe7e3daff]);
});

test('a failed request can be tried again, and an unknown route or person is not found', async ({
  page,
  example: { signIn, heading },
}) => {
  const { url } = await serve();
  await signIn(url);
  await page.route('**/api/people/cy', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await page.click('b:text("Cy")');
  expect(await page.textContent('[role=alert] p')).toBe('The server answered 500.');
  await page.click('text=Try again');
  await heading('Cy');

  for (const path of ['people/nobody', 'nowhere']) {
    await page.goto(url + path);
    await heading('There is no such page');
  }
  await page.click('text=Go to everyone');
  await heading('Hello, Jan!');
});

base("the profile's service is built into a chunk of its own", async () => {
  const { output } = await build({ ...viteOptions(), logLevel: 'silent', build: { write: false } });
  const chunks = output.filter(({ code }) => code?.includes('/note`'));
  expect(chunks.map(({ name, isDynamicEntry }) => [name, isDynamicEntry])).toEqual([['notebook', true]]);
  expect(output.find(({ isEntry }) => isEntry).imports).not.toContain(chunks[0].fileName);
});
