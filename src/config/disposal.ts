import type { Cell } from './cell.js';
import { activity, currentFrame, inForceWithin, within } from './context.js';
import { dependenciesFirst } from './disposal-order.js';
import { release } from './ownership.js';
import type { Disposer } from './recipe.js';
import type { Store } from './store.js';

const DONE = /* @__PURE__ */ Promise.resolve();

export function dispose(store: Store): Promise<void> {
  if (store.disposal) return store.disposal;
  // Many scopes have nothing to close, and end without a promise of their own.
  if (!store.owned && !store.controller && !store.ownsRoot && !activity.unfinished && !activity.transient) {
    store.disposed = true;
    return (store.disposal = DONE);
  }
  store.disposal = disposeAll(store);
  store.controller?.abort();
  return store.disposal;
}

async function disposeAll(store: Store): Promise<void> {
  const outer = currentFrame();
  // The work waits a tick, so that a disposer that calls dispose() finds it begun.
  await DONE;
  // A disposer's fields read the store being disposed, whatever stub or request is in force by now.
  const frame = { store, inForce: outer && (outer.store ? inForceWithin(outer) : outer.inForce) };
  const errors: unknown[] = [];
  const names: string[] = [];
  let queue: Cell[] = [];
  for (;;) {
    // Iterating a Set also meets the factories that begin meanwhile.
    if (store.pending) for (const cell of store.pending) await cell.settled;
    // A disposer may have built more, which has to take its place in the order.
    if (store.owned) queue = dependenciesFirst(store, queue.length ? queue.concat(store.owned) : store.owned);
    store.owned = undefined;
    const cell = queue.pop();
    if (!cell) break;
    release(cell);
    try {
      const closing = within(frame, cell.dispose as Disposer, cell.made as never);
      if (closing) await (closing as Promise<unknown>);
    } catch (error) {
      errors.push(error);
      names.push(`"${cell.slot.name}"`);
    }
    cell.ready = false;
    cell.disposed = true;
  }
  store.disposed = true;
  if (store.ownsRoot) {
    await dispose(store.root).catch((error: unknown) => {
      errors.push(...((error as AggregateError).errors as unknown[]));
      names.push('a shared entry');
    });
  }
  if (errors.length)
    throw new AggregateError(errors, `Could not dispose ${names.join(', ')}. See this error's errors.`);
}
