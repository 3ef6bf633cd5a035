import type { Container, OrMap } from '../config/contract.js';
import { isStore } from '../config/properties.js';
import { eachEntry } from '../config/table.js';
import { disposed, fault, invalid } from '../engine/faults.js';
import { reveal } from '../engine/hidden.js';
import type { Slot } from '../engine/model.js';
import * as say from '../messages/say.js';
import { give, givenSlot } from './scoping.js';

/**
 * Gives a scope `provided` values that it lacks, such as the user after sign-in: `provide(app.config, { user })`.
 * Its child scopes that exist already do not see them.
 */
export function provide<P>(scope: Container<P>, values: OrMap<Partial<NoInfer<P>>>): void {
  const store = reveal(scope);
  if (!isStore(store)) throw invalid(say.NOT_A_SCOPE);
  if (store.disposed) throw disposed();
  if (!store.parent) throw fault('NO_SCOPE', undefined, say.PROVIDE_TO_ROOT);

  const { table } = store;
  const wider = table.overlay?.widen?.(table, values);
  const accepted = new Map<Slot, unknown>();
  store.table = wider ?? table;
  try {
    // All are checked before any is given, so that a refusal changes nothing.
    eachEntry(values, (name, value) => {
      const slot = givenSlot(store, name, value);
      if (!wider && slot.recipe.factory) throw invalid(say.notProvided(name), name);
      if (store.cells[slot.index]) throw invalid(say.givenAlready(name), name);
      accepted.set(slot, value);
    });
  } catch (error) {
    store.table = table;
    throw error;
  }
  if (wider) store.props = undefined;
  for (const [slot, value] of accepted) give(store, slot, value);
}
