import { Slot } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { isPromise } from '../engine/values.js';
import { ensureMark, MARK, type Marked } from '../ownership/marks.js';

/** The slot of an entry whose factory runs many times. Most make one class, which need be looked at only once. */
export class RepeatedSlot extends Slot {
  private plainType: unknown = undefined;
  /** How many fields the process had then. A later one may have been added to that class. */
  private fieldCount = -1;

  override isPlain(value: unknown): boolean {
    // Any other primitive has a class, and takes the same way.
    const made = (value ?? 0) as Marked;
    try {
      const type = made.constructor;
      const isSameClass = type === this.plainType && shared.fieldCount === this.fieldCount;
      // An object of a plain class may have fields of its own, as from `app.proxy`.
      return (
        (isSameClass && made[MARK] === undefined && shared.frozenMarks === undefined) ||
        this.learn(type, made)
      );
    } catch {
      // A strict proxy throws on a key that it lacks.
      return false;
    }
  }

  private learn(type: unknown, made: unknown): boolean {
    if (isPromise(made) || ensureMark(made)) return false;
    // That one literal is plain says nothing of the next.
    if (typeof type === 'function' && type.name !== 'Object') {
      this.plainType = type;
      this.fieldCount = shared.fieldCount;
    }
    return true;
  }
}
