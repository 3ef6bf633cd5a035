import { hide, type Hiding } from '../engine/hidden.js';
import type { KEY } from '../engine/process.js';
import * as say from '../messages/say.js';
import { durationFault } from '../ownership/deadline.js';
import { asyncDisposeKey } from '../ownership/disposers.js';
import type { DisposeOptions } from './contract.js';

/** What a container and an app have in common: hidden state, and `await using`. */
export abstract class Face<State> {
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

  abstract dispose(options?: DisposeOptions): Promise<void>;
}

/** What `dispose` gives for a bad `timeoutMs`. It is also used as a listener, so any other argument passes. */
export function refusalOf(options: DisposeOptions | undefined): Promise<never> | undefined {
  const error = durationFault(options?.timeoutMs, say.TIMEOUT);
  return error && Promise.reject(error);
}
