import type { Cell } from './cell.js';
import { findMark } from './mark.js';
import { cellOf, type Store } from './store.js';

function byAge(first: Cell, second: Cell): number {
  return first.time - second.time;
}

/** The cells that `cell` depends on: what its factory read, and what its object's fields name. */
function dependencies(store: Store, { needs = [], made }: Cell): Cell[] {
  const names = findMark(made)?.names ?? [];
  return [...needs, ...Array.from(names, (name) => store.table.slots.get(name))]
    .flatMap((slot) => (slot && cellOf(store, slot)) ?? [])
    .sort(byAge);
}

/**
 * `cells` with each after all that it depends on, and otherwise oldest first, also within a cycle.
 * This is Tarjan's algorithm, with a stack of its own so that no chain is too long for it.
 */
export function dependenciesFirst(store: Store, cells: Cell[]): Cell[] {
  if (cells.length < 2) return cells;
  const order: Cell[] = [];
  const open: Cell[] = [];
  /** A cell's place in `open`, or Infinity once it is in `order`. */
  const places = new Map<Cell, number>();
  const path = [{ next: cells.values(), place: -1, lowest: -1 }];

  for (let step = path.at(-1); step; step = path.at(-1)) {
    const cell = step.next.next().value;
    if (!cell) {
      path.pop();
      const outer = path.at(-1);
      if (outer) outer.lowest = Math.min(outer.lowest, step.lowest);
      if (step.lowest < step.place) continue;
      for (const member of open.splice(step.place).sort(byAge)) {
        places.set(member, Infinity);
        if (member.store === store && member.dispose && !member.disposed) order.push(member);
      }
    } else if (places.has(cell)) {
      step.lowest = Math.min(step.lowest, places.get(cell) as number);
    } else {
      const place = open.push(cell) - 1;
      places.set(cell, place);
      path.push({ next: dependencies(store, cell).values(), place, lowest: place });
    }
  }
  return order;
}
