// How apps, tables, stores and slots stand to one another.
import type { Slot, Store, Table, User } from './model.js';
import { shared } from './process.js';

/** Makes the fields of `app` heed the containers of `table`. */
export function usedBy(table: Table, app: User): Table {
  if (!table.apps.includes(app)) {
    table.apps.push(app);
    noteChange(app);
  }
  return table;
}

/** From now on the fields of `app` may disagree, so none may go on giving the value that it last read. */
export function noteChange(app: User): void {
  app.changes++;
  shared.clock++;
}

/** Whether `store` is `outer`, or one of its scopes at any depth. */
export function isWithin(store: Store, outer: Store): boolean {
  // A root, the usual case, needs no walk through a long chain of scopes.
  let inner: Store | undefined = outer.parent ? store : store.root;
  while (inner && inner !== outer) inner = inner.parent;
  return !!inner;
}

/** The slot of the entry inside all that wrap it. */
export function innermost(slot: Slot): Slot {
  return slot.inner ? innermost(slot.inner) : slot;
}
