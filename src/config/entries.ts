// The kinds of entry.
import type { Cell } from './cell.js';
import { currentFrame, within } from './context.js';
import type { Entry, Factory, Name, Untyped } from './contract.js';
import { assertFunction, disposed, factoryFailure, invalid } from './faults.js';
import { slotOf } from './read.js';
import { type AnyFactory, type Disposer, Recipe } from './recipe.js';
import { finishReading, startAll } from './start.js';
import type { Store } from './store.js';

/** The options of `lazy` and `scoped`. */
export interface EntryOptions<T> {
  /**
   * Closes the value (of a promise, the fulfilled value) when its container is disposed. Without it, the
   * value's `Symbol.asyncDispose` or `Symbol.dispose` serves. `false` marks a borrowed object: it is left alone.
   */
  readonly dispose?: ((value: Awaited<T>) => unknown) | false | undefined;
}

/** The options of `awaited`. */
export interface AwaitedOptions<T, P = Untyped> extends EntryOptions<T> {
  /** The entries that must be ready before the factory runs. */
  readonly after?: readonly Name<P>[] | undefined;
}

/** An entry that is built once, at its first read, and shared with every scope. */
export function lazy<T, P = Untyped>(factory: Factory<T, P>, options?: EntryOptions<T>): Entry<T, P> {
  return define('lazy', factory, options);
}

/** An entry that is built once in each scope, and disposed with it. */
export function scoped<T, P = Untyped>(factory: Factory<T, P>, options?: EntryOptions<T>): Entry<T, P> {
  return define('scoped', factory, options);
}

/**
 * An entry that is built at every read. The reader owns the value: no container disposes it. Where the factory
 * only picks an object that exists already, pass `dispose: false`, so that its fields are not tied to one scope.
 */
export function transient<T, P = Untyped>(
  factory: Factory<T, P>,
  options?: { readonly dispose?: false },
): Entry<T, P> {
  if (options?.dispose as unknown)
    throw invalid('transient() takes no disposer', 'To have a value disposed, use scoped().');
  return define('transient', factory, options);
}

/** An entry with no factory. Each scope supplies the value: `config.scope({ user })`. */
export function provided<T, P = Untyped>(): Entry<T, P> {
  return new Recipe('provided') as never;
}

/** An entry that `start()` builds once, after the entries in `after`. From then on it is read like any other. */
export function awaited<T, P = Untyped>(
  factory: Factory<T | PromiseLike<T>, P>,
  options?: AwaitedOptions<T, P>,
): Entry<T, P> {
  assertFunction(factory, 'A factory');
  const after = options?.after ?? [];
  if (!Array.isArray(after)) throw invalid('`after` is not an array', "Write after: ['name'].");
  return define('awaited', afterStarting(after as string[], factory as AnyFactory), options);
}

function define(lifetime: Recipe['lifetime'], factory: unknown, options?: { dispose?: unknown }): never {
  assertFunction(factory, 'A factory');
  const dispose = options?.dispose;
  if (dispose !== undefined && dispose !== false) assertFunction(dispose, '`dispose`');
  // A misspelt option would leave a resource open without a word.
  const isKnown = (key: string): boolean => key === 'dispose' || (key === 'after' && lifetime === 'awaited');
  if (options && (typeof options !== 'object' || !Object.keys(options).every(isKnown))) {
    throw invalid(`${lifetime}() has an unknown option`, 'Pass { dispose }; awaited() also takes { after }.');
  }
  return new Recipe(lifetime, factory as AnyFactory, dispose as Disposer | false | undefined) as never;
}

/** The cell of the factory that calls this, before its first await. */
export function ownCell(): Cell & { store: Store } {
  return currentFrame() as Cell & { store: Store };
}

/** Waiting is part of the factory's run, so `after` gets its paths, cycles and disposal order as reads do. */
export function afterStarting(after: readonly string[], factory: AnyFactory): AnyFactory {
  return async (props, container) => {
    const cell = ownCell();
    const { store, slot } = cell;
    const needs = slot.inner ? [slot.inner] : after.map((name) => slotOf(store, name));
    try {
      if (needs.length) await startAll(store, needs);
      for (const need of needs) {
        const pending = within(cell, finishReading, store, need);
        if (pending) await pending;
      }
      return await within(cell, () => {
        if (store.disposal) throw disposed();
        return factory(props, container);
      });
    } catch (cause) {
      throw within(cell, () => factoryFailure(cause, slot));
    }
  };
}
