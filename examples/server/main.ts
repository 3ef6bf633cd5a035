import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app } from './app.js';
import { serverConfig } from './config.js';

const { PORT, JOURNAL } = process.env;
app.configure(() =>
  serverConfig(Number(PORT ?? 0), JOURNAL ?? join(mkdtempSync(join(tmpdir(), 'lazywire-')), 'journal')),
);

const stopped = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')]);
try {
  await app.start();
  console.log(`Try ${app.props.server.url}/hello/jan and see ${app.props.journalPath}. Ctrl-C stops it.`);
  await stopped;
} finally {
  await app.dispose();
}
console.log('Stopped cleanly.');
