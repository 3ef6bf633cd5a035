import type { Cell } from './cell.js';
import { currentFrame, inForceWithin, within } from './context.js';
import { dependenciesFirst } from './disposal-order.js';
import { release } from './ownership.js';
import { isAnyFactoryRunning } from './read.js';
import type { Disposer } from './recipe.js';
import type { Store } from './store.js';

const DONE = /* @__PURE__ */ Promise.resolve();

export function dispose(store: Store): Promise<void> {
  if (store.disposal) return store.disposal;
  // Many scopes have nothing to close, and end without a promise of their own.
  if (!store.owned && !store.controller && !store.ownsRoot && !isAnyFactoryRunning()) {
    store.disposed = true;
    return (store.disposal = DONE);
  }
  // The work waits a tick, so that a listener or disposer that calls dispose() finds it begun.
  store.disposal = DONE.then(() => disposeAll(store));
  store.controller?.abort();
  return store.disposal;
}

async function disposeAll(store: Store): Promise<void> {
  const failures = new Map<Cell, unknown>();
  await drain(store, failures);
  if (store.ownsRoot) {
    store.root.disposal = store.disposal;
    store.root.controller?.abort();
    await drain(store.root, failures);
  }
  if (failures.size) {
    const names = Array.from(failures.keys(), ({ slot }) => `"${slot.name}"`).join(', ');
    throw new AggregateError(failures.values(), `Could not dispose ${names}. See this error's errors.`);
  }
}

async function drain(store: Store, failures: Map<Cell, unknown>): Promise<void> {
  // A disposer's fields read the store being disposed, whatever stub or request is in force by now.
  const frame = { store, inForce: inForceWithin(currentFrame()) };
  let queue: Cell[] = [];
  for (;;) {
    // Iterating a Set also meets the factories that begin meanwhile.
    for (const cell of store.pending ?? []) await cell.settled;
    // A disposer may have built more, which has to take its place in the order.
    if (store.owned) queue = dependenciesFirst(store, queue.concat(store.owned));
    store.owned = undefined;
    const cell = queue.pop();
    if (!cell) break;
    release(cell);
    try {
      await within(frame, cell.dispose as Disposer, cell.made as never);
    } catch (error) {
      failures.set(cell, error);
    }
    cell.ready = false;
    cell.disposed = true;
  }
  store.disposed = true;
}
