import { currentFrame, runningCell } from './context.js';
import { disposed, factoryFailure } from './faults.js';
import { assertNoCycle, build, read, slotOf } from './read.js';
import type { Store } from './store.js';
import type { Slot } from './slot.js';
import { isPromise } from './values.js';

export async function start(store: Store, names: readonly string[]): Promise<void> {
  if (store.disposal) throw disposed();
  const slots = names.length
    ? names.map((name) => slotOf(store, name))
    : [...store.table.slots.values()].filter((slot) => slot.lifetime === 'awaited');
  store.root.started = true;
  await startAll(store, slots);
  for (const slot of slots) await finishReading(store, slot);
}

/** Reads an entry. Where its factory gave a promise, so does this, and it fails as that factory does. */
export function finishReading(store: Store, slot: Slot): Promise<unknown> | undefined {
  const value = read(store, slot);
  if (!slot.recipe.factory || !isPromise(value)) return undefined;
  return value.catch((cause: unknown) => {
    throw factoryFailure(cause, slot, slot);
  });
}

/** Builds the `awaited` ones among `slots`, concurrently, joining those that are already on their way. */
export async function startAll({ root }: Store, slots: readonly Slot[]): Promise<void> {
  const startOne = async (slot: Slot): Promise<void> => {
    if (slot.lifetime !== 'awaited' || slot.cell?.ready) return;
    if (root.disposal) throw disposed(slot);
    const frame = currentFrame();
    assertNoCycle(root, slot, runningCell(frame));
    // The cell's own reaction to this promise was added first, so the cell is ready by the time we go on.
    await (slot.cell ?? build(root, slot, frame)).value;
  };
  await Promise.all(slots.map(startOne));
}
