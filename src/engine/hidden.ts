// The one way to hide state. A function under a non-enumerable `Symbol.for` key shows nothing in a log, and
// works through another library's Proxy and in a second copy of the package. `#private` and `instanceof` do not.
import * as say from '../messages/say.js';
import { invalid } from './faults.js';
import { KEY, shared } from './process.js';
import { isObject } from './values.js';

export interface Hiding<State> {
  [KEY]: (asker: unknown) => State;
}

/** Gives `state` to a copy of the package that shares ours. Any other would misread it. */
export function disclose<State>(state: State, asker: unknown): State {
  if (asker !== shared) throw invalid(say.LOADED_TWICE);
  return state;
}

/** A scope's objects show the key, though not the state: hiding it would make a request half as slow again. */
export function hide<T extends object, State>(
  object: T,
  state: State,
  mayShowKey = false,
): T & Hiding<State> {
  const value = (asker: unknown): State => disclose(state, asker);
  if (mayShowKey) (object as Hiding<State>)[KEY] = value;
  // Configurable, or a Proxy that wraps what is read through it would break an invariant.
  else Object.defineProperty(object, KEY, { value, configurable: true });
  return object as T & Hiding<State>;
}

/** The state of one of our own objects. A hot path writes this out, since this place meets too many classes. */
export function stateOf<State>(object: Hiding<State>): State {
  return object[KEY](shared);
}

/** The state behind any value, if it has one. `in` goes first, since a mock answers every read. */
export function reveal(value: unknown): object | undefined {
  const ask = isObject(value) && KEY in value && value[KEY];
  return typeof ask === 'function' ? (ask.call(value, shared) as object) : undefined;
}
