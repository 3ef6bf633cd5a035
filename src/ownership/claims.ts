// Who owns a value: which store disposes it, and which store its fields read.
import type { BuiltCell, Cell, Disposer, Store } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { isObject } from '../engine/values.js';
import { closerOf } from './disposers.js';
import { ensureMark, type Mark, tie } from './marks.js';

const { claims } = shared;

/** Of a longer chain of scopes, the rest is skipped: what they have to dispose is in `claims` anyway. */
const NEAREST_SCOPES = 16;

/** Records that the user keeps `value`, or that `cell` does, so that no entry of any container takes it over. */
export function reserve(value: unknown, cell: BuiltCell | null = null): void {
  if (isObject(value) && claimOf(value) === undefined) claims.set(value, cell);
}

function claimOf(value: object): Cell | null | undefined {
  const cell = claims.get(value);
  return cell?.store.disposed ? undefined : cell;
}

/** The cell that had `value` first, as `store` sees it; `null` where the user keeps it. */
export function holderOf(store: Store, value: object): Cell | null | undefined {
  let holder = claimOf(value);
  let left = NEAREST_SCOPES;
  for (
    let outer: Store | undefined = store;
    outer && holder !== null;
    outer = --left ? outer.parent : store.root
  ) {
    holder = value === outer.container ? null : (keeperIn(outer, value) ?? holder);
  }
  return holder;
}

/** Most scopes keep a few values, and need no index of them. */
function keeperIn(store: Store, value: object): Cell | undefined {
  const { kept } = store;
  if (kept.length < 16) {
    for (const cell of kept) if (cell.made === value) return cell;
    return undefined;
  }
  const holders: NonNullable<Store['holders']> = (store.holders ??= new Map());
  for (const cell of kept.slice(holders.count)) if (!holders.has(cell.made)) holders.set(cell.made, cell);
  holders.count = kept.length;
  return holders.get(value);
}

/** Gives `cell` what its factory made. It gets a closer unless that is borrowed, or has an owner already. */
export function adopt(cell: BuiltCell, made: unknown, isPlain?: boolean): void {
  const option = cell.slot.recipe.dispose;
  cell.made = made;
  if (isObject(made)) {
    const mark = isPlain === true ? undefined : ensureMark(made);
    const closer = option || closerOf(made);
    if (closer !== undefined || mark !== undefined) claim(cell, made, closer, mark);
    if (option === false && !cell.store.parent) reserve(made, cell);
  } else if (option) cell.closer = option;
}

function claim(cell: BuiltCell, made: object, closer: Disposer | undefined, mark: Mark | undefined): void {
  const { store, value } = cell;
  const option = cell.slot.recipe.dispose;
  const holder = holderOf(store, made);
  // A factory that hands on another entry's promise has made nothing either.
  const isNew =
    option !== false &&
    holder === undefined &&
    (made === value || holderOf(store, value as object) === undefined);
  if (isNew && closer) {
    cell.closer = closer;
    claims.set(made, cell);
  }
  if (mark) {
    // What another scope is to dispose may be a module's singleton, which `tie` has to hear of.
    const isRival = option !== false && !!holder?.store?.parent && !!mark.owner;
    const isPicked = !closer && (store.parent ? mark.isHeld : mark.isGiven);
    tie(mark, store, (isNew || isRival) && !isPicked);
  }
  // A `connect()` may return `this`. Nothing would close the client, unless its entry takes this disposer.
  if (option && holder?.store === store && !claimOf(made) && holder.slot.recipe.dispose === undefined) {
    // Once the store has ended, only a late cell is still closed.
    const taker = store.disposed ? cell : (holder as BuiltCell);
    taker.closer = option;
    claims.set(made, taker);
    keep(taker);
  }
}

/** Adds a finished cell to what its store has. */
export function keep(cell: BuiltCell): void {
  const { store } = cell;
  store.kept.push(cell);
  if (cell.closer) store.hasWork = true;
  store.onKept?.(cell.made);
}
