import type { Frame } from './context.js';
import type { Store } from './store.js';
import type { Slot } from './slot.js';

/** One value of one entry, and the record of its making. It is also the frame that its factory runs in. */
export class Cell implements Frame {
  readonly cell: Cell = this;
  /** What a read gives, once `ready`. */
  value: unknown = undefined;
  /** What there is to own: `value`, or what it fulfilled with. */
  made: unknown = undefined;
  ready = false;
  /** The factory has not returned, or its promise has not settled. */
  running = false;
  disposed = false;
  /** When the factory began and, once it has finished, when it finished. */
  time = 0;
  /** The entries that the factory read, through any transient ones. */
  needs: Slot[] | undefined = undefined;
  /** Of a factory that returned a promise: settles once this cell is up to date with it. */
  settled: Promise<unknown> | undefined = undefined;
  dispose: ((value: never) => unknown) | undefined = undefined;

  constructor(
    readonly slot: Slot,
    /** Where the factory runs. A value that was given, not built, has no store. */
    readonly store?: Store,
    /** The cell whose factory asked for this one. Dropped at the end, or it would keep a request alive. */
    public reader?: Cell,
    readonly inForce?: ReadonlyMap<object, Store>,
  ) {}
}

/** The cell of a plain value, or of one supplied to a scope. */
export function givenCell(slot: Slot, value: unknown): Cell {
  const cell = new Cell(slot);
  cell.value = cell.made = value;
  cell.ready = true;
  return cell;
}
