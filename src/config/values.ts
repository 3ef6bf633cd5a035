// Tests on users' values. Any of them may be a proxy that throws on an unknown key, or that answers every
// key. So a read, which is several times faster than `in`, rules a key out, and `in` confirms it.

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A native promise of any realm. Calling `then` on another thenable, such as a query builder, would run it. */
export function isPromise(value: unknown): value is Promise<unknown> {
  try {
    return isObject(value) && (value as Promise<unknown>)[Symbol.toStringTag] === 'Promise';
  } catch {
    return false;
  }
}

export function isAsyncFunction(callback: object): boolean {
  return (callback as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';
}

// Where the runtime lacks a symbol, these are the keys that esbuild and Babel fall back on for `using`.
const known = Symbol as Partial<SymbolConstructor>;
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = (known.asyncDispose ??
  Symbol.for('Symbol.asyncDispose')) as never;
export const DISPOSE: typeof Symbol.dispose = (known.dispose ?? Symbol.for('Symbol.dispose')) as never;

export function disposeMethod(value: Partial<AsyncDisposable & Disposable>): (() => unknown) | undefined {
  try {
    if (!value[ASYNC_DISPOSE] && !value[DISPOSE]) return undefined;
  } catch {
    // A strict proxy may have one of the two.
  }
  const method: unknown =
    (ASYNC_DISPOSE in value && value[ASYNC_DISPOSE]) || (DISPOSE in value && value[DISPOSE]);
  return typeof method === 'function' ? (method as () => unknown) : undefined;
}
