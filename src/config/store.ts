import type { Cell } from './cell.js';
import type { Container } from './contract.js';
import type { Slot, Table } from './table.js';

let clock = 0;

/** The next moment. It orders factories and scopes. */
export function tick(): number {
  return ++clock;
}

/** The state of one container or scope. Users see only its `container`. */
export class Store {
  /** The store that holds the shared values: this one, unless it is a scope. */
  readonly root: Store;
  /** When its outermost scope was made. */
  readonly time: number;
  /** A scope's cells, by `Slot.index`. */
  readonly cells: (Cell | undefined)[];
  container!: Container;
  /** The cells that it has yet to dispose, oldest first. */
  owned: Cell[] | undefined;
  /** The cells whose promises have not settled. */
  pending: Set<Cell> | undefined;
  controller: AbortController | undefined;
  /** Set when disposal begins. Reads go on working until `disposed`. */
  disposal: Promise<void> | undefined;
  disposed = false;
  started = false;
  /** On the copy of a scope, whose root nobody else can reach to dispose. */
  ownsRoot = false;

  constructor(
    readonly table: Table,
    readonly parent?: Store,
  ) {
    this.root = parent?.root ?? this;
    this.time = parent?.parent ? parent.time : clock;
    this.cells = new Array<Cell | undefined>(parent ? table.scopedCount : 0);
  }
}

export function cellOf(store: Store, slot: Slot): Cell | undefined {
  return slot.index < 0 ? slot.cell : store.cells[slot.index];
}

export function setCell(store: Store, slot: Slot, cell: Cell | undefined): void {
  if (slot.index < 0) slot.cell = cell;
  else store.cells[slot.index] = cell;
}

/** Whether `store` is `outer`, or one of its scopes at any depth. */
export function isWithin(store: Store | undefined, outer: Store): boolean {
  while (store && store !== outer) store = store.parent;
  return !!store;
}
