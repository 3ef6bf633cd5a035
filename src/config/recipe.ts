// An entry as the container sees it at run time. `Entry` in contract.ts is its face for the compiler.
import type { Container } from './contract.js';
import { assertName, invalid } from './faults.js';
import { isAsyncFunction } from './values.js';

export type Lifetime = 'value' | 'lazy' | 'scoped' | 'transient' | 'awaited' | 'provided';
export type Disposer = (value: never) => unknown;
export type AnyFactory = (props: never, container: Container) => unknown;

export class Recipe {
  /** The factory's work goes on after it returns. */
  readonly isAsync: boolean;

  constructor(
    readonly lifetime: Lifetime,
    readonly factory?: AnyFactory,
    readonly dispose?: Disposer | false,
    /** Present on what `modify` returns: makes the recipe that replaces `original`. */
    readonly wrap?: (original: unknown) => Recipe,
    /** Present on what `wrap` returns: the recipe that it wraps. */
    readonly inner?: Recipe,
  ) {
    this.isAsync = lifetime === 'awaited' || (!!factory && isAsyncFunction(factory));
  }
}

/** Visits each name and value of an object or a Map of entries. */
export function eachEntry(source: unknown, visit: (name: string, value: unknown) => void): void {
  if (typeof source === 'object' && source) {
    if (!(Symbol.iterator in source)) {
      let isEmpty = true;
      for (const name in source) {
        if (!Object.prototype.hasOwnProperty.call(source, name)) continue;
        isEmpty = false;
        visit(name, (source as Record<string, unknown>)[name]);
      }
      // A promise or a container has no keys of its own, and must not pass for an empty config.
      if (!isEmpty || !('then' in source || 'properties' in source)) return;
    } else if ('get' in source) {
      for (const [name, value] of source as Map<string, unknown>) {
        assertName(name);
        visit(name, value);
      }
      return;
    }
  }
  throw invalid('The entries are not an object or a Map', 'Pass { name: value }.');
}
