// The one symbol that an object with injected fields carries, on its prototype or on itself.
import type { Store } from './store.js';

export interface Mark {
  /** The entries that the object's fields name. */
  readonly names: ReadonlySet<string>;
  /** The store that made the object. */
  readonly owner?: Store;
}

// The property holds a function, because reactive proxies wrap any object that is read through them.
const MARK = /* @__PURE__ */ Symbol('lazywire');
type Marked = { [MARK]?: () => Mark };
let frozenMarks: WeakMap<object, Mark> | undefined;

/** The mark of an object whose field is being read. */
export function markOf(object: object): Mark | undefined {
  return frozenMarks?.get(object) ?? (object as Marked)[MARK]?.();
}

/** The mark of any value, which may be a proxy that answers, or throws on, every read. */
export function findMark(value: unknown): Mark | undefined {
  try {
    // Reading is several times faster than `in`, so it goes first.
    if ((value as Marked | undefined)?.[MARK] && MARK in (value as object)) return markOf(value as object);
  } catch {
    // A strict proxy throws on a key that it lacks.
  }
  return frozenMarks?.get(value as object);
}

export function setMark(object: object, mark: Mark): void {
  if (!Reflect.defineProperty(object, MARK, { value: () => mark, configurable: true })) {
    (frozenMarks ??= new WeakMap()).set(object, mark);
  }
}
