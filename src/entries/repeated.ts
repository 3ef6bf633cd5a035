import { BaseRecipe } from '../config/recipe.js';
import { shared } from '../engine/process.js';
import { isPromise } from '../engine/values.js';
import { ensureMark, MARK, type Marked } from '../ownership/marks.js';

/** An entry whose factory runs many times. Most make one class, which need be looked at only once. */
export abstract class Repeated extends BaseRecipe {
  private plainType: unknown = null;

  isPlain(value: unknown): boolean {
    // Any other primitive has a class, and takes the same way.
    const made = (value ?? 0) as Marked;
    try {
      const type = made.constructor;
      // An object of a plain class may have fields of its own, as from `app.proxy`.
      const isKnown = type === this.plainType && made[MARK] === undefined && shared.frozenMarks === undefined;
      return isKnown || this.learn(type, made);
    } catch {
      // A strict proxy throws on a key that it lacks.
      return false;
    }
  }

  private learn(type: unknown, made: unknown): boolean {
    if (isPromise(made) || ensureMark(made)) return false;
    this.plainType = type;
    return true;
  }
}
