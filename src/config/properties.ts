import { disposed, invalid } from './faults.js';
import { read } from './read.js';
import type { Store } from './store.js';

/** `properties`: the entries of a store, which may be another at each call, as a ReadonlyMap. */
export class PropertiesView implements ReadonlyMap<string, unknown> {
  readonly #store: () => Store;

  constructor(store: () => Store) {
    this.#store = store;
  }

  /** The store behind a map of properties; `undefined` for a hand-written one. */
  static storeOf(properties: object): Store | undefined {
    return #store in properties ? properties.#store() : undefined;
  }

  get size(): number {
    return this.#store().table.slots.size;
  }

  has(name: string): boolean {
    return this.#store().table.slots.has(name);
  }

  get(name: string): unknown {
    const store = this.#store();
    if (store.disposed) throw disposed(name);
    const slot = store.table.slots.get(name);
    return slot && read(store, slot);
  }

  keys(): MapIterator<string> {
    return this.#store().table.slots.keys();
  }

  *values(): MapIterator<unknown> {
    for (const [, value] of this) yield value;
  }

  *entries(): MapIterator<[string, unknown]> {
    for (const name of this.keys()) yield [name, this.get(name)];
  }

  [Symbol.iterator](): MapIterator<[string, unknown]> {
    return this.entries();
  }

  forEach(visit: (value: unknown, name: string, map: this) => void, thisArg?: unknown): void {
    for (const [name, value] of this) visit.call(thisArg, value, name, this);
  }
}

/** The `properties` of a Config. */
export function propertiesOf(config: unknown, what: string): ReadonlyMap<string, unknown> {
  const properties = (config as { properties?: Partial<Map<string, unknown>> } | null | undefined)
    ?.properties;
  if (typeof properties?.get === 'function') return properties as Map<string, unknown>;
  throw invalid(`${what} is not a Config`, 'Use createConfig({ … }), or give it a `properties` Map.');
}
