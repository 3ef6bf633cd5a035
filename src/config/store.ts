import type { Cell } from './cell.js';
import { activity } from './context.js';
import type { Container } from './contract.js';
import type { Slot } from './slot.js';
import type { Table } from './table.js';

/** The state of one container or scope. Users see only its `container`. */
export class Store {
  /** The store that holds the shared values: this one, unless it is a scope. */
  readonly root: Store;
  /** When its outermost scope was made. */
  readonly time: number;
  /** A scope's cells, by `Slot.index`. */
  readonly cells: (Cell | undefined)[];
  container: Container = undefined as never;
  /** The first argument of its factories. */
  props: object | undefined = undefined;
  /** The cells that it has yet to dispose, oldest first. */
  owned: Cell[] | undefined = undefined;
  /** What a root has made since it was last asked who owns a value. */
  unclaimed: object[] | undefined = undefined;
  /** The cells whose promises have not settled. */
  pending: Set<Cell> | undefined = undefined;
  controller: AbortController | undefined = undefined;
  /** Set when disposal begins. Reads go on working until `disposed`. */
  disposal: Promise<void> | undefined = undefined;
  disposed = false;
  started = false;
  /** On the copy of a scope, whose root nobody else can reach to dispose. */
  ownsRoot = false;
  /** On the root of a stub or override, and not on its copies. */
  isStub = false;

  constructor(
    readonly table: Table,
    readonly parent?: Store,
  ) {
    this.root = parent?.root ?? this;
    this.time = parent?.parent ? parent.time : activity.clock;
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

/** Whether this is what an app gets that was disposed before it was built. It cannot say which names exist. */
export function isStandIn({ disposed, table }: Store): boolean {
  return disposed && !table.slots.size;
}
