import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runExample } from '../../test/support/processes.js';
import { app } from './app.js';
import { live, offline } from './flavours.js';
import { SentenceScreen } from './sentence-screen.js';
import { serveWords } from './word-server.js';

const load = (config, ...paths) => app.run(config, () => new SentenceScreen().load(...paths));

test('replies are joined in order, and an error or a disposal rejects', async () => {
  expect((await runExample('requests')).stdout).toMatch(
    /^four words in order\nRejected: .*404.\nRejected: .*aborted\n$/,
  );
});

test('four requests are in flight at once, and disposing the scope hangs up on them', async () => {
  const { server, url } = await serveWords();
  onTestFinished(() => void server.close());
  const closings = [];
  server.on('request', (_, response) => closings.push(once(response, 'close')));
  const scope = live(url).scope();
  const failure = load(scope, ...Array(4).fill('/stall')).catch((error) => error);
  await vi.waitFor(() => expect(closings).toHaveLength(4), 10_000);
  await scope.dispose();
  await Promise.all(closings);
  expect((await failure).name).toBe('AbortError');
});

test('the offline flavour needs no server', async () => {
  expect(await load(offline(), '/a', '/b')).toBe('</a> </b>');
});
