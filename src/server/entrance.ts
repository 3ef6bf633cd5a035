// What was in force when a request came in from its socket. By the time a middleware sees the request, a queue may
// have moved it into the context of another, so only the runtime can tell.
import { isObject } from '../engine/values.js';
import type { Enter } from './in-force.js';
import { createNote } from './note.js';

interface Channels {
  subscribe?(name: string, listener: (message: Record<string, unknown> | undefined) => void): void;
}
type Host = { process?: { getBuiltinModule?(id: string): Channels | undefined } };

/** Node's diagnostics channels that announce a request, and the member of the message that stands for it. */
const CHANNELS = { 'http.server.request.start': 'request', 'http2.server.stream.created': 'stream' };

const entrances = /* @__PURE__ */ createNote<Enter>();
let isWatching = false;

/** Calls `capture` as each request comes in, and keeps the result on the request. */
export function watchEntrances(capture: () => Enter): void {
  if (isWatching) return;
  isWatching = true;
  const channels = (globalThis as Host).process?.getBuiltinModule?.('node:diagnostics_channel');
  for (const [name, member] of Object.entries(CHANNELS)) {
    channels?.subscribe?.(name, (message) => {
      const request = message?.[member];
      if (isObject(request) && !entrances.get(request)) entrances.set(request, capture());
    });
  }
}

/** The way back to where Node's `request` came in, if the runtime has told of it. */
export function entranceOf(request: unknown): Enter | undefined {
  if (!isObject(request)) return undefined;
  return entrances.get(request) ?? entranceOf((request as { stream?: unknown }).stream);
}
