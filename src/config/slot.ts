import type { Cell } from './cell.js';
import type { Lifetime, Recipe } from './recipe.js';
import type { Store } from './store.js';

/** One name in a table. */
export class Slot {
  /** The cell of an entry that is not per scope. */
  cell: Cell | undefined = undefined;
  /** Whether `props` has read it before. */
  seen = false;
  /** While `makeTransient` runs its factory: the store, and the transient entry that asked. */
  runsIn: Store | undefined = undefined;
  runsFor: Slot | undefined = undefined;
  readonly lifetime: Lifetime;

  constructor(
    readonly name: string,
    /** As the user gave it, for copies: a Recipe or a plain value. */
    readonly entry: unknown,
    readonly recipe: Recipe,
    /** Where a scope keeps this entry's cell; -1 for an entry that is not per scope. */
    readonly index: number,
    /** The slot of the entry that `modify` wrapped. */
    readonly inner: Slot | undefined,
    /** Whether `makeTransient` may run its factory. */
    readonly isLight: boolean,
  ) {
    this.lifetime = recipe.lifetime;
  }
}

export function isShared({ lifetime }: Slot): boolean {
  return lifetime === 'lazy' || lifetime === 'awaited';
}

export function isPerScope(slot: Slot | undefined): boolean {
  return !!slot && slot.index >= 0;
}
