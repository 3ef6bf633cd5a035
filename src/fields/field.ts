// Reading an entry on behalf of a field.
import { invalid } from '../config/faults.js';
import { read, readOptional, slotOf } from '../config/read.js';
import type { Store } from '../config/store.js';
import type { Slot } from '../config/slot.js';
import type { Table } from '../config/table.js';

export type Getter = (this: object) => unknown;

/** Says which store the fields of `object` read at this moment. */
export type Locator = (object: object) => Store;

export function fieldSlot(store: Store, name: string): Slot {
  const slot = slotOf(store, name);
  if (slot.lifetime !== 'transient') return slot;
  const fact = `A field names the transient entry "${name}", so each read would give a new object`;
  throw invalid(fact, 'Inject a function that makes one.', name);
}

export function fieldGetter(locate: Locator, name: string, isOptional: boolean): Getter {
  // Nearly every read meets the table of the read before, so the name is looked up only when it changes.
  let table: Table | undefined;
  let slot: Slot;
  return function () {
    const store = locate(this);
    if (store.table !== table) {
      if (isOptional && !store.disposed && !store.table.slots.has(name)) return undefined;
      slot = fieldSlot(store, name);
      table = store.table;
    }
    return isOptional ? readOptional(store, slot) : read(store, slot);
  };
}
