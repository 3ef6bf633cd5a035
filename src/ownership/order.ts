// The order of disposal: each value after all that depend on it, and otherwise newest first.
import { cellOf } from '../engine/cells.js';
import type { Cell, Slot, Store } from '../engine/model.js';
import { ensureMark } from './marks.js';

/** Gives a function that takes the next cell to close. A disposer may build more, which take their place. */
export function closingOrder(store: Store): () => Cell | undefined {
  /** What is left to close, last first. */
  const queue: Cell[] = [];
  /** How long the queue was when each entry, built or not, found its place. */
  let placed: Map<Slot, number> | undefined;
  let count = 0;
  return () => {
    let open: Cell[] = [];
    let isAwaited = false;
    for (let cell; (cell = store.kept[count]); count++) {
      isAwaited ||= (placed?.get(cell.slot) as number) < queue.length;
      placed?.delete(cell.slot);
      if (cell.closer && cell.store === store) open.push(cell);
    }
    // Only a value that something in the queue was waiting for makes it start again. Others go on top.
    if (isAwaited) {
      open = queue.splice(0).concat(open);
      placed = undefined;
    }
    if (open.length > 1) enqueue(store, open, queue, (placed ??= new Map<Slot, number>()));
    else if (open.length) return open[0];
    return queue.pop();
  };
}

/** What the factory of `slot` read, and what its object's fields name. */
function dependencies(store: Store, slot: Slot): Slot[] {
  const cell = cellOf(store, slot);
  const slots = new Set<Slot | undefined>(cell?.needs);
  ensureMark(cell?.made)?.names.forEach((name) => slots.add(store.table.slots.get(name)));
  return [...slots].filter((need) => need !== undefined);
}

/**
 * Adds `cells` to `queue`, each after all that it depends on, and otherwise oldest first, also within a cycle.
 * This is the path-based search for strong components, with a stack of its own so that no chain is too long for it.
 */
function enqueue(store: Store, cells: Cell[], queue: Cell[], placed: Map<Slot, number>): void {
  const age = (slot: Slot): number => cellOf(store, slot)?.time ?? Infinity;
  const byAge = (slots: Slot[]): Slot[] => slots.sort((first, second) => age(first) - age(second));
  /** The slots that have been met and not placed, the index of each there, and where each cycle of them begins. */
  const open: Slot[] = [];
  const indexes = new Map<Slot, number>();
  const bounds: number[] = [];
  /** The slots to enter, and the indexes of those to leave. */
  const steps: (Slot | number)[] = cells.map(({ slot }) => slot).reverse();

  for (let step; (step = steps.pop()) !== undefined;) {
    if (typeof step === 'number') {
      if (bounds.at(-1) !== step) continue;
      for (const member of byAge(open.splice(bounds.pop() as number))) {
        const cell = cellOf(store, member);
        placed.set(member, queue.length);
        if (cell?.closer && cell.store === store) queue.push(cell);
      }
    } else if (placed.has(step)) {
      continue;
    } else if (indexes.has(step)) {
      while ((bounds.at(-1) as number) > (indexes.get(step) as number)) bounds.pop();
    } else {
      const index = open.push(step) - 1;
      indexes.set(step, index);
      bounds.push(index);
      steps.push(index);
      for (const need of byAge(dependencies(store, step)).reverse()) steps.push(need);
    }
  }
}
