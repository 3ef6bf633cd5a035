import { test as base, expect } from 'vitest';
import { launchChromium } from './chromium.js';
import { makePictures } from './pictures.js';
import { startServer } from './server.js';

/* eslint-disable no-empty-pattern -- Vitest reads a fixture's needs from its pattern. */
const perFile = { scope: 'file' };

/** Gives each test a server and a page of its own. An uncaught error on the page fails the test. */
export const test = base.extend({
  browser: [
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    perFile,
  ],
  files: [async ({ browser }, use) => use(await makePictures(browser)), perFile],
  server: async ({ files }, use) => {
    const server = await startServer(files);
    await use(server);
    server.close();
  },
  page: async ({ browser, server }, use) => {
    const context = await browser.newContext();
    const page = await context.newPage();
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`${server.url}/app/`);
    await use(page);
    await context.close();
    expect(errors).toEqual([]);
  },
});

/** Waits for the server to have this many requests open. */
export function openRequests(server, count) {
  return expect
    .poll(() => server.requests.filter(({ isOpen }) => isOpen).length, { timeout: 10_000 })
    .toBe(count);
}
