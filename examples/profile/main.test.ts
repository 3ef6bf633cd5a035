import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { launch, temporaryFolder } from '../../test/support/processes.js';
import { draw } from './draw.js';

const start = (args, env) =>
  launch(process.execPath, ['examples/run.js', 'profile', ...args], { env }).exited;

function whiteAndBlack() {
  const png = new PNG({ width: 2, height: 1 });
  png.data.set([255, 255, 255, 255, 0, 0, 0, 255]);
  return png;
}

test('APP_ENV swaps the name and the loader', async () => {
  expect((await start([])).stdout).toMatch(/^([ .:=+*#%@-]{40}\n){20}Hello, Jan!\n$/);
  expect((await start([], { APP_ENV: 'development' })).stdout).toMatch(/avatar\.png\nHello, Dev!\n$/);
  expect(await start([], { APP_ENV: 'prod' })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('production'),
  });
});

test("it draws the user's file, found from the user's folder", async () => {
  const INIT_CWD = temporaryFolder();
  writeFileSync(join(INIT_CWD, 'my é.png'), PNG.sync.write(whiteAndBlack()));
  expect((await start(['my é.png'], { INIT_CWD })).stdout).toBe('@ \nHello, Jan!\n');
  expect(draw(whiteAndBlack(), true)).toBe(
    '\x1b[38;2;255;255;255;48;2;255;255;255m▀\x1b[38;2;0;0;0;48;2;0;0;0m▀\x1b[0m',
  );
});

test.each(['missing.png', '.', 'empty.png', 'cut.png'])(
  '%s gets one line and a failing exit',
  async (name) => {
    const INIT_CWD = temporaryFolder();
    writeFileSync(join(INIT_CWD, 'empty.png'), '');
    writeFileSync(join(INIT_CWD, 'cut.png'), readFileSync('examples/profile/avatar.png').subarray(0, 500));
    expect(await start([name], { INIT_CWD })).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^.*PNG.*\n$/),
    });
  },
);
