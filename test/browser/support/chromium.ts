import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

function findChromium({ CHROME_PATH, PATH = '' } = process.env) {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = (CHROME_PATH ? [CHROME_PATH] : onPath).find(existsSync);
  if (found) return found;
  throw new Error(
    `No browser found ${CHROME_PATH ? 'at CHROME_PATH' : 'on PATH'}. Install Chromium ` +
      '(on Debian: apt-get install chromium), or set CHROME_PATH to a Chrome or Chromium executable.',
  );
}

export function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    // Playwright turns this cache off, and users have it on.
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--js-flags=--expose-gc',
    ],
  });
}
