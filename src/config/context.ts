// What is running right now: a factory, a disposer, or a callback of `run`.
import { Cell } from './cell.js';
import type { Store } from './store.js';
import { isShared, type Slot } from './slot.js';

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

export const activity = {
  /** Orders factories and scopes. */
  clock: 0,
  /** How many cells are running or pending, in all containers. */
  unfinished: 0,
  /** The innermost `transient` factory that is running with no cell of its own. See `makeTransient`. */
  transient: undefined as Slot | undefined,
};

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
  return frameOf(activity.transient);
}

/** A running `transient` factory gets its cell only now that somebody asks for it. */
function frameOf(slot: Slot | undefined): Frame | undefined {
  if (!slot) return storage?.getStore() ?? syncFrame;
  return (slot.cell ??= begin(slot.runsIn as Store, slot, frameOf(slot.runsFor)));
}

/** The cell whose factory is running in `frame`. Work that outlives a factory is no longer part of it. */
export function runningCell(frame: Frame | undefined): Cell | undefined {
  const cell = frame?.cell;
  return cell?.running ? cell : undefined;
}

/** The cell for a run of the factory of `slot` in `store`, on behalf of whoever is running in `outer`. */
export function begin(store: Store, slot: Slot, outer: Frame | undefined): Cell {
  const cell = new Cell(slot, store, runningCell(outer), outer && inForceFor(store, slot, outer));
  cell.running = true;
  cell.time = ++activity.clock;
  activity.unfinished++;
  return cell;
}

export function finish(cell: Cell): void {
  cell.running = false;
  cell.reader = undefined;
  cell.time = ++activity.clock;
  activity.unfinished--;
}

/** Calls `callback` in `frame`. It passes two arguments on, which saves a closure for each factory call. */
export function within<T, A, B>(frame: Frame, callback: (a: A, b: B) => T, a?: A, b?: B): T {
  const outer = syncFrame;
  const { transient } = activity;
  activity.transient = undefined;
  try {
    if (storage) return storage.run(frame, callback, a, b);
    syncFrame = frame;
    return callback(a as A, b as B);
  } finally {
    syncFrame = outer;
    activity.transient = transient;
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

/** What is in force inside a factory. A shared one leaves every scope behind, those of other apps too. */
function inForceFor(store: Store, slot: Slot, outer: Frame): ReadonlyMap<object, Store> | undefined {
  const isSameFamily = !outer.store || outer.store.root === store.root;
  if (isSameFamily && !(outer.inForce && isShared(slot))) return outer.inForce;
  const inForce = inForceWithin(outer);
  if (isShared(slot)) inForce.forEach(({ root }, app) => inForce.set(app, root));
  return inForce;
}
