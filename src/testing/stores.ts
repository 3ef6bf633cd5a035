// The containers that stubs and overrides put in force.
import type { Provider } from '../app/provider.js';
import type { Cell } from '../config/cell.js';
import { copyStore, createStore } from '../config/container.js';
import { followAsyncWork } from '../config/context.js';
import { disposed } from '../config/faults.js';
import { eachEntry, Recipe } from '../config/recipe.js';
import { isPerScope } from '../config/slot.js';
import { isStandIn, type Store } from '../config/store.js';
import { Table } from '../config/table.js';

/** A fresh copy of `source`, with `entries` replaced. */
export function overrideStore(provider: Provider, entries: unknown, source: Store): Store {
  if (isStandIn(source)) throw disposed();
  return asStub(copyStore(source, entries, { ...source.table.hooks, hides: hiding(provider, [source]) }));
}

/** `entries` alone, over those of `beneath` if that is a stub. It takes over from `previous`, if given. */
export function stubStore(provider: Provider, entries: unknown, beneath?: Store, previous?: Store): Store {
  followAsyncWork();
  const outer = beneath?.table.hooks.widen && beneath.root;
  const table = new Table(new Set([provider]), { hides: hiding(provider, [beneath, previous]), widen });
  if (outer) table.add(outer.table.entries());
  eachEntry(entries, (name, entry) => {
    // A wrapper goes when the stub whose entry it wrapped is restored.
    const isOrphan = previous && entry instanceof Recipe && entry.wrap && !table.slots.has(name);
    if (!isOrphan) table.set(name, entry);
  });
  for (const slot of table.slots.values()) {
    slot.cell ??= [previous, outer]
      .map((store) => store?.table.slots.get(slot.name)?.cell)
      .find((cell) => cell?.slot.entry === slot.entry && isStillRight(cell, table));
  }
  return asStub(createStore(table));
}

function asStub(store: Store): Store {
  store.root.isStub = true;
  return store;
}

/** Whether a value that another stub has built was built from entries that `table` has too. */
function isStillRight(built: Cell | undefined, table: Table): boolean {
  const cells = new Set([built]);
  for (const cell of cells) {
    if (!cell?.ready || cell.running || cell.store?.disposal) return false;
    for (const need of cell.needs ?? []) {
      if (need !== cell.slot.inner && table.slots.get(need.name)?.entry !== need.entry) return false;
      if (need.cell) cells.add(need.cell);
    }
  }
  return true;
}

function hiding(provider: Provider, stores: (Store | undefined)[]): (root: Store) => boolean {
  return (root) =>
    provider.isOwn(root) || stores.some((store) => store?.root === root || store?.table.hooks.hides?.(root));
}

/** A stub's scope accepts any name, so that real middleware runs under it. */
function widen(table: Table, values: unknown = {}): Table {
  const wider = new Table(table.apps, table.hooks);
  wider.scopedCount = table.scopedCount;
  for (const [name, slot] of table.slots) wider.slots.set(name, slot);
  eachEntry(values, (name) => {
    if (!isPerScope(table.slots.get(name))) wider.set(name, new Recipe('provided'));
  });
  return wider;
}
