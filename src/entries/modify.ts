import type { EntryOptions, Modifier, Untyped } from '../config/contract.js';
import { disposerOf } from '../config/recipe.js';
import { cellOf } from '../engine/cells.js';
import { assertFunction, fault, invalid } from '../engine/faults.js';
import { currentFrame } from '../engine/frames.js';
import type { AnyFactory, BuiltCell, Recipe, Slot, Table } from '../engine/model.js';
import { read } from '../engine/read.js';
import { MAX_DEPTH } from '../engine/run.js';
import { isObject, isPromise } from '../engine/values.js';
import * as say from '../messages/say.js';
import { reserve } from '../ownership/claims.js';
import { disposeMethod } from '../ownership/disposers.js';
import { Lazy } from './lazy.js';

/** It is never read: it gives its place to an entry of the kind that it finds there. */
class Wrapper extends Lazy {
  readonly wraps = true;

  override slotIn(table: Table, name: string): Slot {
    const original = table.slots.get(name);
    if (!original) throw invalid(say.nothingToWrap(name), name);
    let depth = 1;
    for (let slot = original; slot.inner; slot = slot.inner) depth++;
    if (depth > MAX_DEPTH) throw fault('TOO_DEEP', name, say.tooDeep(MAX_DEPTH));
    return around(original.recipe, this.factory as AnyFactory, this.dispose).slotIn(table, name);
  }
}

/** An entry like `inner`, whose slot has one of `inner` inside it. */
function around(inner: Recipe, factory: AnyFactory, dispose: Recipe['dispose']): Recipe {
  const outer = inner.withFactory?.(factory, dispose) ?? new Lazy(factory, dispose);
  const slotIn = outer.slotIn.bind(outer);
  outer.slotIn = (table, name) => Object.assign(slotIn(table, name), { inner: inner.slotIn(table, name) });
  return outer;
}

export function isWrapper(recipe: Recipe | undefined): boolean {
  return !!(recipe as Partial<Wrapper> | undefined)?.wraps;
}

/**
 * In overrides, wraps the entry that it replaces and keeps that entry's lifetime:
 * `config.with({ log: modify((log) => withPrefix(log)) })`. `dispose` is for what the wrapper returns.
 */
export function modify<T, P = Untyped>(
  wrapper: (original: T, props: Readonly<P>) => NoInfer<T>,
  options?: EntryOptions<NoInfer<T>>,
): Modifier<T, P> {
  assertFunction(wrapper, say.THE_WRAPPER);
  const dispose = disposerOf(wrapper, options);
  const factory: AnyFactory = (props) => {
    const { store, slot } = currentFrame() as BuiltCell;
    const inner = slot.inner as Slot;
    const replacement = wrapper(read(store, inner) as T, props);
    // Disposing it as well would close the original twice, or close a borrowed one.
    const spare = (made: unknown): void => {
      if (!dispose && forwardsDisposal(made, cellOf(store, inner)?.made)) reserve(made);
    };
    if (isPromise(replacement)) replacement.then(spare, () => undefined);
    else spare(replacement);
    return replacement;
  };
  return new Wrapper(factory, dispose) as unknown as Modifier<T, P>;
}

/** Whether `replacement` has the disposer of `original` by being a spread, a Proxy or an heir of it. */
function forwardsDisposal(replacement: unknown, original: unknown): boolean {
  if (replacement === original || !isObject(replacement) || !isObject(original)) return false;
  if (!disposeMethod(replacement) || declaredDisposer(replacement) !== declaredDisposer(original))
    return false;
  if (!disposeMethod(Object.create(Reflect.getPrototypeOf(replacement)) as object)) return true;
  // A second instance of the same class shares the method too, but does not show the original's properties.
  const probe = Symbol();
  Reflect.defineProperty(original, probe, { configurable: true });
  const showsThrough = probe in replacement;
  Reflect.deleteProperty(original, probe);
  return showsThrough;
}

/** The disposer behind any `get` trap: a tracing Proxy wraps each method that is read through it. */
function declaredDisposer(object: object): unknown {
  const copy = Object.create(
    Reflect.getPrototypeOf(object),
    Object.getOwnPropertyDescriptors(object),
  ) as object;
  return disposeMethod(copy) ?? disposeMethod(object);
}
