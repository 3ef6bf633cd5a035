import { Slot } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { isPromise } from '../engine/values.js';
import { ensureMark, FIELD, MARK, type Marked } from '../ownership/marks.js';

/** The slot of an entry whose factory runs many times. Most make one class, which need be looked at only once. */
export class RepeatedSlot extends Slot {
  private plainType: unknown = undefined;
  /** `shared.namesOf` as it was then: before the process has a field, no class is really looked at. */
  private namesOf: unknown = null;

  override isPlain(value: unknown): boolean {
    // Any other primitive has a class, and takes the same way.
    const made = (value ?? 0) as Marked;
    try {
      const type = made.constructor;
      const isSameClass = type === this.plainType && shared.namesOf === this.namesOf;
      // An object of a plain class may have fields all the same, from `app.proxy`, a mixin or a hand-written heir.
      const isBare = isSameClass && made[MARK] === undefined && made[FIELD] === undefined;
      return (isBare && shared.frozenMarks === undefined) || this.learn(type, made);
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
      this.namesOf = shared.namesOf;
    }
    return true;
  }
}
