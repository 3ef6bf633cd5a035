// Who owns a value: which store disposes it, and which store its fields read.
import type { Cell } from './cell.js';
import { findMark, type Mark, setMark } from './mark.js';
import type { Disposer } from './recipe.js';
import type { Slot } from './slot.js';
import { cellOf, isWithin, type Store } from './store.js';
import { disposeMethod, isObject } from './values.js';

/** The store that each object belongs to; `null` for one that the user keeps. */
const claims = /* @__PURE__ */ new WeakMap<object, Store | null>();

function isClaimed(value: object): boolean {
  const owner = claims.get(value);
  return owner !== undefined && !owner?.disposed;
}

/** Records that `value` is an entry's value, so that no other entry takes it over. */
export function reserve(value: unknown, owner: Store | null = null): void {
  if (isObject(value) && !isClaimed(value)) claims.set(value, owner);
}

/** Called just before disposal: a pool may hand the same object to another scope as it is released. */
export function release(cell: Cell): void {
  claims.delete(cell.made as object);
}

/** Scopes are searched, not recorded in `claims`: they are small, and a WeakMap entry for each is slow. */
function isTaken(value: unknown, store: Store): boolean {
  for (let outer: Store | undefined = store; outer; outer = outer.parent) {
    if (value === outer.container || outer.cells.some((cell) => cell?.made === value)) return true;
  }
  const { root } = store;
  while (root.unclaimed?.length) reserve(root.unclaimed.pop(), root);
  return isClaimed(value as object);
}

/** Gives `store` what the factory of `cell` made, unless it is borrowed or has an owner already. */
export function adopt(store: Store, cell: Cell, made: unknown): void {
  const option = cell.slot.recipe.dispose;
  let dispose = option || undefined;
  if (isObject(made)) {
    const mark = findMark(made);
    dispose ??= disposeMethod(made)?.bind(made);
    if (dispose || mark) {
      const isOurs =
        option !== false && !isTaken(made, store) && (made === cell.value || !isAlias(cell, store));
      if (mark) markOwner(made, mark, store, isOurs);
      if (isOurs) claims.set(made, store);
      else dispose = undefined;
      if (!isOurs && option) passDisposerOn(store, cell, made, option);
    }
    // Most values are never asked about, so they wait in a list, which is far cheaper than a WeakMap.
    if (option === false && !store.parent) reserve(made, store);
    else if (!store.parent) (store.unclaimed ??= []).push(made);
  }
  cell.made = made;
  cell.dispose = dispose;
  if (dispose) (store.owned ??= []).push(cell);
}

/** Whether the factory only handed on a promise that is another entry's value. */
function isAlias(cell: Cell, store: Store): boolean {
  return isObject(cell.value) && isTaken(cell.value, store);
}

/**
 * `awaited(({ client }) => client.connect(), { dispose })` may get that very client back. Where the entry of
 * this store that made it has no disposer, it takes this one, or nothing would ever close the client.
 */
function passDisposerOn(store: Store, cell: Cell, made: object, dispose: Disposer): void {
  const holders = new Set([cell]);
  for (const { needs = [] } of holders) {
    for (const need of needs.map((slot) => cellOf(store, slot))) if (need?.made === made) holders.add(need);
  }
  holders.delete(cell);
  const maker = [...holders].pop();
  const isOpen = (holder: Cell): boolean =>
    holder.store === store && !holder.dispose && holder.slot.recipe.dispose !== false;
  if (!maker || ![...holders].every(isOpen) || ![undefined, store].includes(claims.get(made) as Store))
    return;
  claims.set(made, store);
  maker.dispose = dispose;
  (store.owned ??= []).push(maker);
}

/** A transient object is never disposed, but its fields read the store that made it. Gives its mark. */
export function adoptTransient(store: Store, slot: Slot, made: unknown): Mark | undefined {
  const mark = findMark(made);
  if (mark) markOwner(made as object, mark, store, slot.recipe.dispose !== false && !isTaken(made, store));
  return mark;
}

function markOwner(made: object, { names, owner }: Mark, store: Store, isOurs: boolean): void {
  // A trial may be handed an object that the real app goes on using, such as a module's singleton.
  if (store.table.hooks.onRead) return;
  if (!owner || owner.disposed) {
    if (isOurs) setMark(made, { names, owner: store });
  } else if (owner.root === store.root && !isWithin(store, owner) && !isWithin(owner, store)) {
    // Two scopes have been handed one object. Were it left with the first, the second would read its values.
    setMark(made, { names, owner: store.root });
  }
}
