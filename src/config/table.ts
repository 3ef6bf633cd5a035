// From what the user wrote to a table of slots.
import { givenCell } from '../engine/cells.js';
import { assertName, invalid } from '../engine/faults.js';
import { reveal } from '../engine/hidden.js';
import type { Frame, Recipe, Slot, Store, Table } from '../engine/model.js';
import { KEY, shared } from '../engine/process.js';
import { isObject } from '../engine/values.js';
import * as say from '../messages/say.js';
import { reserve } from '../ownership/claims.js';
import { noteGiven } from '../ownership/members.js';
import { BaseRecipe } from './recipe.js';

/** A plain value. */
class Value extends BaseRecipe {
  readonly lifetime = 'value';
  readonly home = 'root';
  private isNoted = false;

  constructor(readonly value: unknown) {
    super(undefined, undefined);
    reserve(value);
  }

  override slotIn(table: Table, name: string): Slot {
    const slot = super.slotIn(table, name);
    slot.cell = givenCell(slot, this.value);
    return slot;
  }

  read(_store: Store, _slot: Slot, frame: Frame | undefined): unknown {
    if (!this.isNoted && frame?.store !== undefined) {
      this.isNoted = true;
      noteGiven(this.value);
    }
    return this.value;
  }
}

/** The entry that `given` is; `undefined` for a plain value. */
export function recipeOf(given: unknown): Recipe | undefined {
  // Most come from this copy of the package, and are known sooner by their class.
  const state = given instanceof BaseRecipe ? given[KEY](shared) : reveal(given);
  if (state) return typeof (state as Partial<Recipe>).lifetime === 'string' ? (state as Recipe) : undefined;
  // The entries of version 0.1 carry no key.
  if (isObject(given) && ['wrap', 'lifetime', 'isAsync'].every(Object.hasOwn.bind(null, given))) {
    throw invalid(say.LOADED_TWICE);
  }
  return undefined;
}

export function setEntry(name: string, given: unknown, table: Table): void {
  table.slots.set(name, (recipeOf(given) ?? new Value(given)).slotIn(table, name));
}

export function addEntries(table: Table, entries: unknown): Table {
  eachEntry(entries, setEntry, table);
  table.symbols = table.symbols.concat(Object.getOwnPropertySymbols(entries));
  return table;
}

/** Sets each entry of `source`, with nothing built. */
export function copyEntries(table: Table, source: Table): Table {
  for (const [name, { recipe }] of source.slots) table.slots.set(name, recipe.slotIn(table, name));
  table.symbols = source.symbols;
  return table;
}

/** Visits each name and value of an object or a Map of entries. Passing `target` on saves each scope a closure. */
export function eachEntry<Target>(
  source: unknown,
  visit: (name: string, value: unknown, target: Target) => void,
  target?: Target,
): void {
  if (typeof source === 'object' && source) {
    if (!(Symbol.iterator in source)) {
      let isEmpty = true;
      for (const name in source) {
        if (!Object.prototype.hasOwnProperty.call(source, name)) continue;
        isEmpty = false;
        visit(name, (source as Record<string, unknown>)[name], target as Target);
      }
      // A promise or a container has no keys of its own, and must not pass for an empty config.
      if (!isEmpty || !('then' in source || 'properties' in source)) return;
    } else if ('get' in source) {
      for (const pair of source as Map<string, unknown>) {
        assertName(pair[0]);
        visit(pair[0], pair[1], target as Target);
      }
      return;
    }
  }
  throw invalid(say.NOT_ENTRIES);
}
