import { type Container, createConfig, scoped } from 'lazywire';
import type { Props } from './app.js';
import { jsonClient } from './json-client.js';

/** Each screen's scope gets a client of its own, which the scope's signal aborts. */
export function live(baseUrl: string): Container<Props> {
  return createConfig<Props>({ getJson: scoped((_, scope) => jsonClient(baseUrl, scope.signal)) });
}

export function offline(): Container<Props> {
  return createConfig<Props>({ getJson: async (path) => ({ word: `<${path}>` }) });
}
