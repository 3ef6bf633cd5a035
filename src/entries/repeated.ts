import { Slot } from '../engine/model.js';
import { shared } from '../engine/process.js';
import { isPromise } from '../engine/values.js';
import { ensureMark, MARK, type Marked } from '../ownership/marks.js';

/** The slot of an entry whose factory runs many times. Most make one class, which need be looked at only once. */
export class RepeatedSlot extends Slot {
  /** At first, something that is no value's class. */
  private plainType: unknown = MARK;

  override isPlain(value: unknown): boolean {
    // Any other primitive has a class, and takes the same way.
    const made = (value ?? 0) as Marked;
    try {
      const type = made.constructor;
      // The class may have been given fields since, or the object have its own, as from `app.proxy`.
      return (
        (type === this.plainType && made[MARK] === undefined && shared.frozenMarks === undefined) ||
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
    if (typeof type === 'function' && type.name !== 'Object') this.plainType = type;
    return true;
  }
}
