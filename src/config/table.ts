// The entries of one config: a slot for each name. A container and its scopes share one table.
import { givenCell } from './cell.js';
import { invalid, missing } from './faults.js';
import { reserve } from './ownership.js';
import { eachEntry, Recipe } from './recipe.js';
import { Slot } from './slot.js';
import type { Store } from './store.js';

/** What `lazywire/testing` and `lazywire/inspect` add to a table. */
export interface Hooks {
  /** On a stub or override: whether it stands in front of `root`. */
  hides?(root: Store): boolean;
  /** On a stub: the table for a scope with these values, which may have any names. */
  widen?(table: Table, values: unknown): Table;
  /** On a trial: told of each read that a factory makes. */
  onRead?(reader: Slot, slot: Slot): void;
  /** On a trial: the flavour being checked. */
  readonly environment?: string;
}

const PLAIN = /* @__PURE__ */ new Recipe('value');

export class Table {
  readonly slots = new Map<string, Slot>();
  scopedCount = 0;
  /** The class of this table's `props` objects, made at first need. */
  Props: (new (store: Store) => object) | undefined = undefined;

  constructor(
    /** The apps whose fields heed these containers. */
    readonly apps = new Set<object>(),
    readonly hooks: Hooks = {},
  ) {}

  /** Sets each of `entries`. */
  add(entries: unknown): this {
    eachEntry(entries, (name, entry) => this.set(name, entry));
    return this;
  }

  /** A `modify` wraps the entry that is there. */
  set(name: string, entry: unknown): void {
    if (entry instanceof Recipe && entry.wrap) {
      const original = this.slots.get(name);
      if (!original) throw invalid(`modify() has no "${name}" to wrap`, 'Use it to replace an entry.', name);
      entry = entry.wrap(original.entry);
    }
    this.slots.set(name, this.#slotFor(name, entry));
  }

  entries(): Map<string, unknown> {
    const entries = new Map<string, unknown>();
    for (const slot of this.slots.values()) entries.set(slot.name, slot.entry);
    return entries;
  }

  /** The slot of that name, or `MISSING`. */
  slot(name: string): Slot {
    const slot = this.slots.get(name);
    if (slot) return slot;
    throw missing(name, this.slots.keys(), !!this.hooks.widen);
  }

  #slotFor(name: string, entry: unknown): Slot {
    const recipe = entry instanceof Recipe ? entry : PLAIN;
    const { lifetime } = recipe;
    const inner = recipe.inner && this.#slotFor(name, recipe.inner);
    const index = lifetime === 'scoped' || lifetime === 'provided' ? this.scopedCount++ : -1;
    const isLight = lifetime === 'transient' && !recipe.isAsync && !this.hooks.onRead;
    const slot = new Slot(name, entry, recipe, index, inner, isLight);
    if (recipe === PLAIN) {
      slot.cell = givenCell(slot, entry);
      reserve(entry);
    }
    return slot;
  }
}
