// What a scope holds from its start: the values that it was given, and those of the scope that it came from.
import { perScopeSlot } from '../config/container.js';
import { recipeOf } from '../config/table.js';
import { givenCell } from '../engine/cells.js';
import { invalid } from '../engine/faults.js';
import { currentFrame, runningCell } from '../engine/frames.js';
import type { Scoping, Slot, Store } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { slotOf } from '../engine/read.js';
import { innermost } from '../engine/relations.js';
import * as say from '../messages/say.js';

export const scoping: Scoping = {
  give(name, value, scope) {
    give(scope, givenSlot(scope, name, value), value);
  },

  open(scope, parent) {
    if (parent.parent === undefined) {
      if (shared.runningCount !== 0 && runningCell(currentFrame())) scope.time = shared.clock;
      return;
    }
    scope.time = parent.time;
    // It inherits what its parent was given, and nothing that its parent built.
    for (const { slot, store, value } of parent.kept)
      if (!store && !scope.cells[slot.index]) give(scope, slot, value);
  },

  copy(scope, source, original) {
    for (const { slot, store, value } of source.kept) {
      const outer = slotOf(scope, slot.name);
      // An override that wraps the entry keeps its given value, and any other drops it.
      const isKept = outer.inner ?? outer === original.get(slot.name);
      if (!store && isKept) give(scope, innermost(outer), value);
    }
  },
};

/** The slot that takes a scope's `value`. What wraps an entry wraps a given value as it would a built one. */
export function givenSlot(scope: Store, name: string, value: unknown): Slot {
  const slot = perScopeSlot(name, value, scope);
  if (recipeOf(value)) throw invalid(say.notPlain(name), name);
  return innermost(slot);
}

export function give(scope: Store, slot: Slot, value: unknown): void {
  scope.kept.push((scope.cells[slot.index] = givenCell(slot, value)));
}
