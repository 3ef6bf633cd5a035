// Tests on users' values. They ask with `in` before they read, since a strict proxy throws on an unknown key.

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

/** A native promise of any realm. Calling `then` on another thenable, such as a query builder, would run it. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return isObject(value) && 'then' in value && (value as Promise<unknown>)[Symbol.toStringTag] === 'Promise';
}

export function isAsyncFunction(callback: object): boolean {
  return (callback as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';
}

// Where the runtime lacks a symbol, these are the keys that esbuild and Babel fall back on for `using`.
const known = Symbol as Partial<SymbolConstructor>;
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = (known.asyncDispose ??
  Symbol.for('Symbol.asyncDispose')) as never;
export const DISPOSE: typeof Symbol.dispose = (known.dispose ?? Symbol.for('Symbol.dispose')) as never;
