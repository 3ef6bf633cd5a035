// Runs a snippet of the manual as a page in Chromium.
import { build } from 'esbuild';
import { beforeAll, onTestFinished } from 'vitest';
import { launchChromium } from '../../browser/support/chromium.js';
import { eventually } from '../../support/eventually.js';

/**
 * Starts one browser for the calling file's tests, and returns a function that opens a page. The page runs `contents`,
 * bundled with these esbuild options. What it prints, errors included, is in `lines`.
 */
export function pageOpener({ loader, ...options }) {
  let browser;
  beforeAll(async () => {
    browser = await launchChromium();
    return () => browser.close();
  });

  return async function open(resolveDir, contents) {
    const { outputFiles } = await build({
      stdin: { contents, resolveDir, loader },
      bundle: true,
      format: 'esm',
      target: 'es2022',
      write: false,
      ...options,
    });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const lines = [];
    page.on('console', (message) => ['log', 'error'].includes(message.type()) && lines.push(message.text()));
    page.on('pageerror', (error) => lines.push(String(error)));
    await page.route('**/*', (route) =>
      route.fulfill({ contentType: 'text/html', body: '<div id="root"></div>' }),
    );
    await page.goto('http://127.0.0.1/');
    return {
      page,
      lines,
      start: () => page.addScriptTag({ type: 'module', content: outputFiles[0].text }),
      shows: (text) => eventually(() => page.textContent('#root')).toBe(text),
    };
  };
}
