import { createFrame, currentFrame, inForceWithin, within } from '../engine/frames.js';
import type { BuiltCell, Cell, Disposer, Frame, Store } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { noteChange } from '../engine/relations.js';
import * as say from '../messages/say.js';
import { shorten, withDeadline } from './deadline.js';
import { ensureMark } from './marks.js';
import { closingOrder } from './order.js';

const DONE = Promise.resolve();

export function dispose(store: Store, timeoutMs?: number): Promise<void> {
  // A later call may bring a deadline, as a second signal does.
  if (timeoutMs !== undefined) shorten((store.deadline ??= {}), timeoutMs);
  if (store.disposal !== undefined) return store.disposal;
  if (store.ownedBy !== undefined) noteChange(store.ownedBy);
  // Many scopes have nothing to close, and end without a promise of their own.
  if (!store.hasWork && !store.runningCount) {
    end(store);
    return (store.disposal = DONE);
  }
  store.disposal = closeAll(store);
  store.controller?.abort();
  return store.disposal;
}

async function closeAll(store: Store): Promise<void> {
  const outer = currentFrame();
  // A disposer's fields read the store being disposed, whatever is in force by now.
  const frame = createFrame(outer?.store ? inForceWithin(outer) : outer?.inForce, store);
  // The work waits a tick, so that a disposer that calls dispose() finds it begun.
  await DONE;
  const errors: unknown[] = [];
  const names: string[] = [];
  const takeNext = closingOrder(store);
  for (;;) {
    const cell = store.pending?.keys().next().value ?? takeNext();
    if (!cell) break;
    const settled = store.pending?.get(cell);
    const { name } = cell.slot;
    try {
      const work = settled ?? close(cell, frame);
      // Inside the frame, since a thenable such as a query does its work when it is awaited.
      if (work) await within(frame, () => withDeadline(work, name, (store.deadline ??= {})));
    } catch (error) {
      errors.push(error);
      names.push(name);
    }
    if (!settled) cell.ready = false;
    store.pending?.delete(cell);
  }
  end(store);
  if (store.sequel) {
    await dispose(store.sequel).catch((error: unknown) => {
      for (const cause of (error as AggregateError).errors) errors.push(cause);
    });
  }
  if (errors.length) throw new AggregateError(errors, say.notDisposed(names) ?? names.join());
}

function end(store: Store): void {
  store.disposed = true;
  // Its scopes, and overlays that share its cells, look no further than the cell.
  if (store.parent === undefined) for (const cell of store.kept) cell.ready &&= cell.store !== store;
}

function close(cell: Cell, frame: Frame): unknown {
  const { closer, made } = cell;
  cell.closer = undefined;
  // A pool may hand the same object to another scope as it is released.
  shared.claims.delete(made as object);
  const mark = cell.slot.isPlain?.(made) ? undefined : ensureMark(made);
  if (mark) mark.isReleased = true;
  return within(frame, () => (closer as Disposer)(made as never));
}

/** Closes a value that came after its deadline. Nobody is waiting to be told of a failure. */
export function closeLate(cell: BuiltCell): void {
  cell.ready = false;
  if (cell.closer) DONE.then(() => close(cell, createFrame(undefined, cell.store))).catch(console.error);
}
