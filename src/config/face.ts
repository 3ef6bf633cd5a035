import { hide, type Hiding } from '../engine/hidden.js';
import type { Store } from '../engine/model.js';
import { KEY, shared } from '../engine/process.js';
import { durationFault } from '../ownership/deadline.js';
import { dispose } from '../ownership/disposal.js';
import { asyncDisposeKey } from '../ownership/disposers.js';
import * as say from '../messages/say.js';

/** What a container and an app have in common: hidden state, and disposal. */
export abstract class Face<State extends { toDispose(): Store }> {
  declare readonly [KEY]: Hiding<State>[typeof KEY];
  declare [Symbol.asyncDispose]: () => Promise<void>;

  constructor(state: State, isScope?: boolean) {
    hide(this, state, isScope);
    // Not once and for all: the symbol may be polyfilled after the import.
    (Face.prototype as unknown as Record<symbol, unknown>)[asyncDisposeKey()] ??= function (
      this: Face<State>,
    ) {
      return this.dispose();
    };
  }

  /** It is also used as a listener, so an argument with no `timeoutMs` is ignored. */
  dispose(options?: unknown): Promise<void> {
    const timeoutMs = (options as { timeoutMs?: number } | undefined)?.timeoutMs;
    const error = durationFault(timeoutMs, say.TIMEOUT);
    return error ? Promise.reject(error) : dispose(this[KEY](shared).toDispose(), timeoutMs);
  }
}
