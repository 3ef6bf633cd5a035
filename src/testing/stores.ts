// The containers that stubs and overrides put in force.
import type { Provider } from '../app/provider.js';
import { copyStore, createStore } from '../config/container.js';
import { copyEntries, eachEntry, recipeOf, setEntry } from '../config/table.js';
import { disposed } from '../engine/faults.js';
import { followAsyncWork } from '../engine/frames.js';
import { type Cell, type Recipe, type Store, Table } from '../engine/model.js';
import { usedBy } from '../engine/relations.js';
import { isWrapper } from '../entries/modify.js';
import { notStubbed, overlayOf, TestOverlay, widen } from './overlay.js';

/** A fresh copy of `source`, with `entries` replaced. */
export function overrideStore(provider: Provider, entries: unknown, source: Store): Store {
  // An app that was disposed before it was built has nothing to copy.
  if (source.disposed && !source.table.slots.size) throw disposed();
  const outer = overlayOf(source);
  const overlay = new TestOverlay(provider, source, outer?.widen, outer?.missing);
  const store = copyStore(source, entries, overlay);
  overlay.root = store.root;
  return store;
}

/** `entries` alone, over those of `beneath` if that is a stub. It takes over from `previous`, if given. */
export function stubStore(provider: Provider, entries: unknown, beneath?: Store, previous?: Store): Store {
  followAsyncWork();
  const outer = beneath && overlayOf(beneath)?.widen && beneath.root;
  const overlay = new TestOverlay(provider, beneath, widen, notStubbed);
  const table = usedBy(new Table(overlay), provider);
  if (outer) copyEntries(table, outer.table);
  eachEntry(entries, (name, entry) => {
    // A wrapper goes when the stub whose entry it wrapped is restored.
    const isOrphan = previous && isWrapper(recipeOf(entry)) && !table.slots.has(name);
    if (!isOrphan) setEntry(name, entry, table);
  });
  overlay.rank = overlayOf(previous)?.rank;
  overlay.root = createStore(table);
  for (const source of [previous, outer]) if (source) shareBuilt(source, overlay.root);
  return overlay.root;
}

/** Gives `store` each value that `source` has built from entries which `store` has too. */
function shareBuilt(source: Store, { table, kept }: Store): void {
  const built = [...source.table.slots.values()].flatMap(({ cell }) => cell ?? []);
  const stale = staleAmong(built, table);
  for (const cell of built) {
    const slot = table.slots.get(cell.slot.name);
    if (slot && !slot.cell && slot.recipe === cell.slot.recipe && !stale.has(cell))
      kept.push((slot.cell = cell));
  }
}

/** The cells that are unfinished or ending, or that read, directly or not, a name which is another in `table`. */
function staleAmong(built: Cell[], table: Table): Set<Cell> {
  const readers = new Map(built.map((cell) => [cell, new Set<Cell>()]));
  const stale = new Set<Cell>();
  for (const cell of readers.keys()) {
    if (!cell.ready || cell.running || cell.store?.disposal) stale.add(cell);
    for (const need of new Set(cell.needs)) {
      if (need !== cell.slot.inner && !isSame(need.recipe, table.slots.get(need.name)?.recipe))
        stale.add(cell);
      if (need.cell) readers.set(need.cell, (readers.get(need.cell) ?? new Set<Cell>()).add(cell));
    }
  }
  for (const cell of stale) for (const reader of readers.get(cell) as Set<Cell>) stale.add(reader);
  return stale;
}

/** The same entry, or the same plain value. */
function isSame(first: Recipe, second: Recipe | undefined): boolean {
  return (
    first === second || (!!second && 'value' in first && 'value' in second && first.value === second.value)
  );
}
