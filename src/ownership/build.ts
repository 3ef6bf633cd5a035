// Building a value that a store keeps.
import { cellOf, place } from '../engine/cells.js';
import { disposed } from '../engine/faults.js';
import { runningCell } from '../engine/frames.js';
import type { BuiltCell, Cell, Frame, Slot, Store } from '../engine/model.js';
import { assertNoCycle, begin, call, cycle, finish } from '../engine/run.js';
import { isPromise } from '../engine/values.js';
import { adopt, keep } from './claims.js';
import { closeLate } from './disposal.js';

/** The value that `home` keeps for `slot`, built if need be. */
export function keptValue(home: Store, slot: Slot, frame: Frame | undefined): unknown {
  const cell = cellOf(home, slot);
  if (home.disposed === true) throw disposed(slot);
  if (cell === undefined) return build(home, slot, frame).value;
  if (!cell.ready) throw cell.running ? cycle(slot) : disposed(slot);
  // Two pending promises that read each other would wait for ever.
  if (cell.running) assertNoCycle(home, slot, runningCell(frame)?.reader);
  return cell.value;
}

/** A failure is forgotten, so that the next read tries again. */
export function build(store: Store, slot: Slot, outer: Frame | undefined): Cell {
  const cell = begin(store, slot, outer);
  place(store, slot, cell);
  try {
    cell.value = call(cell);
  } catch (error) {
    finish(cell);
    place(store, slot, undefined);
    throw error;
  }
  cell.ready = true;
  const { value } = cell;
  const isPlain = slot.isPlain?.(value);
  if (isPlain !== true && isPromise(value)) {
    watch(cell, value);
  } else {
    finish(cell);
    adopt(cell, value, isPlain);
    keep(cell);
  }
  return cell;
}

/** Keeps `cell` running until `promise` settles. */
function watch(cell: BuiltCell, promise: Promise<unknown>): void {
  const { store } = cell;
  const pending = (store.pending ??= new Map());
  const settled = promise.then(
    (made) => {
      finish(cell);
      adopt(cell, made);
      // Disposal may have stopped waiting for it.
      if (pending.delete(cell)) keep(cell);
      else closeLate(cell);
    },
    () => {
      finish(cell);
      pending.delete(cell);
      place(store, cell.slot, undefined);
    },
  );
  pending.set(cell, settled);
}
