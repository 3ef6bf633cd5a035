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
      if (type !== this.plainType) return this.learn(type, made);
      return shared.hasProxy === false || (made[MARK] === undefined && shared.frozenMarks === undefined);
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
