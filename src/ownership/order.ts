// The order of disposal: each value after all that depend on it, and otherwise newest first.
import { type Cell, cellOf, type Slot, type Store } from '../engine/model.js';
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
 * This is Tarjan's algorithm, with a stack of its own so that no chain is too long for it.
 */
function enqueue(store: Store, cells: Cell[], queue: Cell[], placed: Map<Slot, number>): void {
  const age = (slot: Slot): number => cellOf(store, slot)?.time ?? Infinity;
  const byAge = (slots: Slot[]): Slot[] => slots.sort((first, second) => age(first) - age(second));
  const open: Slot[] = [];
  const places = new Map<Slot, number>();
  const path = [{ rest: cells.map(({ slot }) => slot).values(), place: -1, lowest: -1 }];

  for (let step; (step = path.at(-1));) {
    const slot = step.rest.next().value;
    if (slot && placed.has(slot)) continue;
    if (!slot) {
      path.pop();
      const outer = path.at(-1);
      if (!outer) return;
      outer.lowest = Math.min(outer.lowest, step.lowest);
      if (step.lowest < step.place) continue;
      for (const member of byAge(open.splice(step.place))) {
        const cell = cellOf(store, member);
        placed.set(member, queue.length);
        if (cell?.closer && cell.store === store) queue.push(cell);
      }
    } else if (places.has(slot)) {
      step.lowest = Math.min(step.lowest, places.get(slot) as number);
    } else {
      const place = open.push(slot) - 1;
      places.set(slot, place);
      path.push({ rest: byAge(dependencies(store, slot)).values(), place, lowest: place });
    }
  }
}
