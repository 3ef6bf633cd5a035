// A value's own way to be closed.

type Keyed = Partial<Record<symbol, unknown>>;
const known = Symbol as Partial<SymbolConstructor>;

// What esbuild and Babel fall back on for `using`, and what Node 20's own objects have under Jest's jsdom.
const ASYNC = Symbol.for('Symbol.asyncDispose');
const NODE_ASYNC = Symbol.for('nodejs.asyncDispose');
const SYNC = Symbol.for('Symbol.dispose');
const NODE_SYNC = Symbol.for('nodejs.dispose');

// They are looked up at each use, since a polyfill may come after the import.
export const asyncDisposeKey = (): symbol => known.asyncDispose ?? ASYNC;
export const disposeKey = (): symbol => known.dispose ?? SYNC;

export function disposeMethod(object: object): (() => unknown) | undefined {
  const value = object as Keyed;
  try {
    // Most values have none, and a read with a fixed key rules that out several times faster than the loop.
    const some =
      value[asyncDisposeKey()] ??
      value[ASYNC] ??
      value[NODE_ASYNC] ??
      value[disposeKey()] ??
      value[SYNC] ??
      value[NODE_SYNC];
    if (some === undefined) return undefined;
  } catch {
    // A strict proxy may have one of them.
  }
  for (const key of [asyncDisposeKey(), ASYNC, NODE_ASYNC, disposeKey(), SYNC, NODE_SYNC]) {
    const method = key in value && value[key];
    if (typeof method === 'function') return method as () => unknown;
  }
  return undefined;
}

/** Calls that method with no argument. */
export function closerOf(object: object): (() => unknown) | undefined {
  const method = disposeMethod(object);
  return method && (() => method.call(object));
}
