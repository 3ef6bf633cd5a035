import { PNG } from 'pngjs';
import { beforeAll, expect, vi } from 'vitest';
import { landscape } from '../../examples/gallery/landscape.js';
import { eventually } from '../support/eventually.js';
import { launch } from '../support/processes.js';
import { test } from './support/fixtures.js';

/** For each row, its index, its status, its kind of address and its top left pixel. */
function readRows(rows) {
  const read = (row) => {
    const [view, context] = [row.querySelector('img'), new OffscreenCanvas(1, 1).getContext('2d')];
    if (view.naturalWidth) context.drawImage(view, 0, 0);
    const pixel = [...context.getImageData(0, 0, 1, 1).data];
    return [Number(row.dataset.index), row.querySelector('span').textContent, view.src.slice(0, 4), pixel];
  };
  return rows.map(read).sort(([first], [second]) => first - second);
}

const scrollTo = (page, row) =>
  page.locator('section').evaluate((list, row) => list.scrollTo(0, row * 112), row);

/** The third picture answers 404, and its row shows the fallback. */
const MISSING_ROW = [2, 'failed', 'data', [0xf7, 0xe4, 0xdf, 255]];

/** Waits for the eight rows from `first` on. `changed` has the seeds of the pictures that were changed. */
function showsFrom(page, first, scheme, changed = {}) {
  const rows = Array.from({ length: 8 }, (_, offset) => {
    const index = first + offset;
    const seed = changed[index] ?? index;
    if (seed === 2) return MISSING_ROW;
    return [index, 'loaded', scheme, [...PNG.sync.read(landscape(seed)).data.subarray(0, 4)]];
  });
  return eventually(() => page.locator('li').evaluateAll(readRows)).toEqual(rows);
}

let url;
beforeAll(async () => {
  const { child, output } = launch(process.execPath, ['examples/run.js', 'gallery']);
  url = await vi
    .waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output.stdout)?.[0], 50_000)
    .catch((cause) => {
      child.kill('SIGKILL');
      throw new Error(output.stderr, { cause });
    });
  return () => child.kill('SIGKILL');
});

test('the list recycles and remounts its rows, refreshes a picture, and the switch swaps its name and loader', async ({
  page,
}) => {
  await page.setViewportSize({ width: 820, height: 630 });
  await page.goto(url);
  const counts = () => page.locator('output').allTextContents();
  const emptyAfterRemount = () =>
    page.evaluate(async () => {
      const old = [...document.images];
      document.querySelector('#remount').click();
      await new Promise(requestAnimationFrame);
      return [...document.images].map((view) => old.includes(view) || !view.naturalWidth);
    });

  await showsFrom(page, 0, 'http');
  expect(await page.textContent('h2')).toBe('Jan’s landscapes');
  await scrollTo(page, 501);
  await showsFrom(page, 500, 'http');
  await eventually(counts).toEqual(['16 requests', '0 requests']);
  expect(await emptyAfterRemount()).toEqual(Array(8).fill(false));
  await page.click('#repaint');
  await showsFrom(page, 500, 'http', { 501: 1501 });
  await eventually(counts).toEqual(['17 requests', '0 requests']);

  await page.check('[value=fetch]');
  await showsFrom(page, 0, 'blob');
  expect(await page.textContent('h2')).toBe('Kim’s landscapes');
  await scrollTo(page, 999);
  await showsFrom(page, 992, 'blob');
  await scrollTo(page, 0);
  await showsFrom(page, 0, 'blob');
  // A failure is not cached, so the missing picture costs a request each time that its row appears.
  await eventually(counts).toEqual(['17 requests', '17 requests']);
  expect((await emptyAfterRemount()).toSpliced(2, 1)).toEqual(Array(7).fill(false));
  await page.click('#repaint');
  await showsFrom(page, 0, 'blob', { 0: 1000 });
  await eventually(counts).toEqual(['17 requests', '19 requests']);
  // SCREENSHOT=docs/gallery.png renews the picture in the docs.
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  for (let row = 0; row <= 201; row += 3) await scrollTo(page, row);
  await showsFrom(page, 200, 'blob');
});

test('a change that overlaps a swap shows in the new list, and after swapping back', async ({ page }) => {
  await page.goto(url);
  await showsFrom(page, 0, 'http');
  const posted = new Promise((resolve) => {
    void page.route('**/pictures/0.png*', (route) =>
      route.request().method() === 'POST' ? resolve(route) : route.continue(),
    );
  });
  await page.click('#repaint');
  await page.check('[value=fetch]');
  await showsFrom(page, 0, 'blob');
  await (await posted).continue();
  await showsFrom(page, 0, 'blob', { 0: 1000 });
  await page.check('[value=element]');
  await showsFrom(page, 0, 'http', { 0: 1000 });
});

test('on a phone, the picture that changes is in sight, and offline there is a message', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(url);
  await scrollTo(page, 0.9);
  await page.click('#repaint');
  await showsFrom(page, 0, 'http', { 1: 1001 });
  const { y, height } = await page.locator('[data-index="1"] img').boundingBox();
  expect([y > 0, y + height < 640]).toEqual([true, true]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  await page.context().setOffline(true);
  await page.click('#repaint');
  await eventually(() => page.textContent('[role=alert]')).toContain('could not be changed');
  await showsFrom(page, 0, 'http', { 1: 1001 });
});

test('a list that is swapped out cancels its loads', async ({ page }) => {
  const open = new Set();
  page.on('requestfailed', (request) => open.delete(request));
  await page.route('**/pictures/*', (route) => void open.add(route.request()));
  await page.goto(url, { waitUntil: 'commit' });
  await eventually(() => open.size).toBe(8);
  const first = [...open];
  await page.evaluate(() => {
    for (let swap = 1; swap <= 30; swap++) document.querySelectorAll('input')[swap % 2].click();
  });
  await eventually(() => [open.size, first.some((request) => open.has(request))]).toEqual([8, false]);
});

test('after Back, the switch names the loader in use', async ({ page, server }) => {
  await page.goto(url);
  await page.check('[value=fetch]');
  // A page with this listener is not put in the back-forward cache, so Back loads it again.
  await page.evaluate(() => addEventListener('unload', () => {}));
  await page.goto(`${server.url}/elsewhere/`);
  await page.goBack();
  await showsFrom(page, 0, 'http');
  expect(await page.inputValue('input:checked')).toBe('element');
});

test('a seventh tab loads, though a browser opens only six connections to a host', async ({ page }) => {
  let tab;
  for (let count = 0; count < 7; count++) {
    tab = await page.context().newPage();
    await tab.goto(url);
  }
  await showsFrom(tab, 0, 'http');
  await eventually(() => tab.textContent('output')).toBe('8 requests');
});
