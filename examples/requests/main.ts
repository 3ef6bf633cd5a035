import { app } from './app.js';
import { live } from './flavours.js';
import { SentenceScreen } from './sentence-screen.js';
import { serveWords } from './word-server.js';

const { server, url } = await serveWords();
app.configure(() => live(url));

const scope = app.config.scope();
const show = (...paths: string[]): Promise<void> =>
  app
    .run(scope, () => new SentenceScreen().load(...paths))
    .then(console.log, (error: Error) => console.log(`Rejected: ${error.message}`));

await show('/0', '/1', '/2', '/3');
await show('/0', '/missing');
const stalled = show('/stall');
await scope.dispose();
await stalled;
server.close();
