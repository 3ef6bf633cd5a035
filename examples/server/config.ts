import { open } from 'node:fs/promises';
import { awaited, type Container, createConfig, lazy, provided, scoped } from 'lazywire';
import type { Props } from './app.js';
import { Greeter } from './greeter.js';
import { listen } from './server.js';
import { Visit } from './visit.js';

export function serverConfig(port: number, journalPath: string): Container<Props> {
  return createConfig<Props>({
    port,
    journalPath,
    journal: awaited(({ journalPath }) => open(journalPath, 'a'), { dispose: (file) => file.close() }),
    user: provided(),
    visit: scoped(({ journal, user }) => new Visit(journal, user)),
    greeter: lazy(() => new Greeter()),
    server: awaited(({ port, greeter }) => listen(port, greeter), {
      after: ['journal'],
      dispose: (server) => server.stop(),
    }),
  });
}
