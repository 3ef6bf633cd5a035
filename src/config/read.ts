// One read, from slot to factory.
import type { Cell } from './cell.js';
import {
  activity,
  begin,
  currentFrame,
  finish,
  followAsyncWork,
  type Frame,
  runningCell,
  within,
} from './context.js';
import { disposed, factoryFailure, fault } from './faults.js';
import { adopt, adoptTransient } from './ownership.js';
import type { AnyFactory } from './recipe.js';
import { cellOf, setCell, type Store } from './store.js';
import { isShared, type Slot } from './slot.js';
import { isPromise } from './values.js';

const MAX_DEPTH = 256;

export function read(store: Store, slot: Slot): unknown {
  const cell = cellOf(store, slot);
  // With no cell running there is no dependency to record, and no captive to look for.
  if (activity.unfinished === 0 && !store.disposed) {
    if (cell?.ready && !cell.store?.disposed) return cell.value;
    if (slot.isLight && !slot.runsIn && transientDepth < MAX_DEPTH) return makeTransient(store, slot);
  }
  return checkedRead(store, slot, cell, false);
}

let transientDepth = 0;

/**
 * Runs a `transient` factory without the cost of a cell: the slot itself notes the run. Whatever needs the
 * cell after all, be it an error, a field or another kind of entry, gets one from `currentFrame`.
 */
function makeTransient(store: Store, slot: Slot): unknown {
  slot.runsIn = store;
  slot.runsFor = activity.transient;
  activity.transient = slot;
  transientDepth++;
  try {
    const factory = slot.recipe.factory as AnyFactory;
    const value = factory((store.props ??= store.container.props) as never, store.container);
    adoptTransient(store, slot, value);
    return value;
  } catch (cause) {
    throw factoryFailure(cause, slot);
  } finally {
    if (slot.cell) finish(slot.cell);
    activity.transient = slot.runsFor;
    transientDepth--;
    slot.cell = slot.runsIn = undefined;
  }
}

/** As `read`, but `undefined` for a `provided` entry that the scope did not supply. */
export function readOptional(store: Store, slot: Slot): unknown {
  return slot.lifetime === 'provided'
    ? checkedRead(store, slot, cellOf(store, slot), true)
    : read(store, slot);
}

/** The slot of that name. A disposed store says so, even of a name that it never had. */
export function slotOf(store: Store, name: string): Slot {
  if (store.disposed) throw disposed(name);
  return store.table.slot(name);
}

function checkedRead(store: Store, slot: Slot, cell: Cell | undefined, isOptional: boolean): unknown {
  const { name, lifetime } = slot;
  const home = isShared(slot) ? store.root : store;
  if (store.disposed || home.disposed || cell?.disposed) throw disposed(slot);

  const frame = currentFrame();
  const reader = runningCell(frame);
  if (reader) {
    store.table.hooks.onRead?.(reader.slot, slot);
    recordRead(reader, store, slot);
  }
  if (slot.index >= 0) assertInScope(store, slot, reader);

  if (cell?.ready) {
    // Two pending promises that read each other would wait for ever.
    if (cell.running) assertNoCycle(home, slot, reader?.reader);
    return cell.value;
  }
  if (lifetime === 'awaited') {
    assertNoCycle(home, slot, reader);
    const cure = 'Await start() first; an awaited entry must list it in `after`.';
    throw fault('NOT_READY', `"${name}" has not been started`, cure, slot);
  }
  if (lifetime === 'provided') {
    if (isOptional) return undefined;
    throw fault(
      'MISSING',
      `This scope was given no "${name}"`,
      'Pass it to scope(); for verify(), in `overrides`.',
      slot,
    );
  }
  if (cell && lifetime !== 'transient') throw cycle(slot);
  return build(home, slot, frame).value;
}

/** Notes that the value being built depends on `slot`. A transient one passes that on to whoever holds it. */
function recordRead(reader: Cell, store: Store, slot: Slot): void {
  let holder: Cell | undefined = reader;
  while (holder?.slot.lifetime === 'transient') holder = holder.reader;
  if (holder?.store?.root !== store.root) return;
  if (!holder.needs) holder.needs = [slot];
  else if (!holder.needs.includes(slot)) holder.needs.push(slot);
}

function assertInScope(store: Store, slot: Slot, reader: Cell | undefined): void {
  for (; reader?.running; reader = reader.reader) {
    // A shared factory may use a scope that it made itself: that is nobody's request.
    if (reader.store === store.root && reader.time > store.time && isShared(reader.slot)) {
      const { name, lifetime } = reader.slot;
      const fact = `The ${lifetime} entry "${name}" would keep one scope's "${slot.name}"`;
      throw fault(
        'CAPTIVE',
        fact,
        'Make it scoped, or read it later, by an `accessor` or `declare` field.',
        slot,
      );
    }
  }
  if (!store.parent) {
    const cure = 'Read it from a scope(), or inside app.run(scope, …).';
    throw fault('NO_SCOPE', `"${slot.name}" was read outside a scope`, cure, slot);
  }
}

/** Returns how many factories deep `reader` is. */
export function assertNoCycle(store: Store, slot: Slot, reader: Cell | undefined): number {
  let depth = 0;
  for (; reader?.running; reader = reader.reader, depth++) {
    if (reader.slot === slot && reader.store === store) throw cycle(slot);
  }
  return depth;
}

function cycle(slot: Slot): Error {
  return fault(
    'CYCLE',
    `"${slot.name}" depends on itself`,
    'Read it later, by an `accessor` or `declare` field.',
    slot,
  );
}

/** Runs the factory of `slot` in `store`, for whoever is running in `outer`. */
export function build(store: Store, slot: Slot, outer: Frame | undefined): Cell {
  const reader = runningCell(outer);
  if (assertNoCycle(store, slot, reader) >= MAX_DEPTH) {
    throw fault('TOO_DEEP', `Factories are over ${MAX_DEPTH} deep`, 'Shorten the chain.', slot);
  }
  const cell = begin(store, slot, outer);
  const isKept = slot.lifetime !== 'transient';
  if (isKept) setCell(store, slot, cell);
  try {
    let props = (store.props ??= store.container.props);
    if (slot.recipe.isAsync && !followAsyncWork()) props = propsWithin(cell, props);
    const value = within(cell, slot.recipe.factory as AnyFactory, props as never, store.container);
    cell.value = value;
    if (!isKept) {
      handOver(store, slot, value, reader);
    } else if (isPromise(value)) {
      awaitValue(store, cell, value);
      return cell;
    } else {
      adopt(store, cell, value);
    }
  } catch (cause) {
    if (isKept) setCell(store, slot, undefined);
    finish(cell);
    throw factoryFailure(cause, slot, slot);
  }
  cell.ready = true;
  finish(cell);
  return cell;
}

/** With no AsyncLocalStorage, this keeps what an async factory reads after an await on its own account. */
function propsWithin(cell: Cell, props: object): object {
  return new Proxy(props, {
    get: (_, name): unknown =>
      cell.running ? within(cell, Reflect.get, props, name) : Reflect.get(props, name),
  });
}

/** The reader of a transient object depends on what that object's fields name. */
function handOver(store: Store, slot: Slot, value: unknown, reader: Cell | undefined): void {
  if (slot.recipe.isAsync) {
    (value as Promise<unknown>).then(
      (made) => adoptTransient(store, slot, made),
      () => undefined,
    );
    return;
  }
  for (const name of adoptTransient(store, slot, value)?.names ?? []) {
    const need = store.table.slots.get(name);
    if (need && reader) recordRead(reader, store, need);
  }
}

/** Keeps `cell` running until `promise` settles. A rejection is forgotten, so that the next read tries again. */
function awaitValue(store: Store, cell: Cell, promise: Promise<unknown>): void {
  const isAwaited = cell.slot.lifetime === 'awaited';
  const pending = (store.pending ??= new Set());
  const end = (): void => {
    pending.delete(cell);
    finish(cell);
  };
  cell.settled = promise.then(
    (made) => {
      end();
      adopt(store, cell, made);
      if (isAwaited) cell.value = made;
      cell.ready = true;
    },
    () => {
      end();
      setCell(store, cell.slot, undefined);
    },
  );
  pending.add(cell);
  cell.ready = !isAwaited;
}
