// What is running right now: a factory, a disposer, or a callback of `run`.
import type { Cell } from './cell.js';
import type { Store } from './store.js';

export interface Frame {
  /** The store whose factory or disposer this is. */
  readonly store?: Store | undefined;
  /** The cell that a factory was building when this frame began. It may have finished since. */
  readonly cell?: Cell | undefined;
  /** For each app, the store that an enclosing frame put in force. */
  readonly inForce?: ReadonlyMap<object, Store> | undefined;
}

interface AsyncStorage {
  getStore(): Frame | undefined;
  run<T>(frame: Frame, callback: (...args: never[]) => T, ...args: unknown[]): T;
}

interface Host {
  process?: { getBuiltinModule?(id: string): { AsyncLocalStorage: new () => AsyncStorage } | undefined };
}

let storage: AsyncStorage | undefined;
let syncFrame: Frame | undefined;

/**
 * Makes frames follow async work from now on, and tells whether the runtime can. It waits to be asked
 * because, before Node 24, AsyncLocalStorage slows every promise in the process.
 */
export function followAsyncWork(): boolean {
  if (!storage) {
    const hooks = (globalThis as Host).process?.getBuiltinModule?.('node:async_hooks');
    storage = hooks && new hooks.AsyncLocalStorage();
  }
  return !!storage;
}

export function currentFrame(): Frame | undefined {
  return storage?.getStore() ?? syncFrame;
}

/** The cell whose factory is running in `frame`. Work that outlives a factory is no longer part of it. */
export function runningCell(frame: Frame | undefined): Cell | undefined {
  const cell = frame?.cell;
  return cell?.running ? cell : undefined;
}

/** Calls `callback` in `frame`. It passes two arguments on, which saves a closure for each factory call. */
export function within<T, A, B>(frame: Frame, callback: (a: A, b: B) => T, a?: A, b?: B): T {
  if (storage) return storage.run(frame, callback, a, b);
  const outer = syncFrame;
  syncFrame = frame;
  try {
    return callback(a as A, b as B);
  } finally {
    syncFrame = outer;
  }
}

/**
 * What is in force for each app inside `frame`. It is a flat copy: a chain of frames would keep every
 * earlier scope of a polling loop alive.
 */
export function inForceWithin(frame: Frame | undefined): Map<object, Store> {
  const inForce = new Map(frame?.inForce);
  frame?.store?.table.apps.forEach((app) => inForce.set(app, frame.store as Store));
  return inForce;
}
