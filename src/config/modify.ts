import type { Modifier, Untyped } from './contract.js';
import { afterStarting, ownCell } from './entries.js';
import { assertFunction } from './faults.js';
import { reserve } from './ownership.js';
import { read } from './read.js';
import { type AnyFactory, Recipe } from './recipe.js';
import type { Slot } from './slot.js';
import { cellOf } from './store.js';
import { disposeMethod, isObject, isPromise } from './values.js';

/**
 * In overrides, wraps the entry that it replaces and keeps that entry's lifetime:
 * `config.with({ log: modify((log) => withPrefix(log)) })`.
 */
export function modify<T, P = Untyped>(
  wrapper: (original: T, props: Readonly<P>) => NoInfer<T>,
): Modifier<T, P> {
  assertFunction(wrapper, 'The wrapper of modify()');
  const factory: AnyFactory = (props) => {
    const { store, slot } = ownCell();
    const inner = slot.inner as Slot;
    const original = read(store, inner);
    const replacement = wrapper(original as T, props);
    // Disposing it as well would close the original twice, or close a borrowed one.
    const spare = (made: unknown): void => {
      if (forwardsDisposal(made, cellOf(store, inner)?.made)) reserve(made);
    };
    if (isPromise(replacement)) replacement.then(spare, () => undefined);
    else spare(replacement);
    return replacement;
  };
  const wrap = (original: unknown): Recipe => {
    const inner = original instanceof Recipe ? original : new Recipe('lazy', () => original, false);
    const lifetime = inner.lifetime === 'provided' ? 'scoped' : inner.lifetime;
    const outer = lifetime === 'awaited' ? afterStarting([], factory) : factory;
    return new Recipe(lifetime, outer, undefined, undefined, inner);
  };
  return new Recipe('value', undefined, undefined, wrap) as never;
}

/** Whether `replacement` has the disposer of `original` by being a spread, a Proxy or an heir of it. */
function forwardsDisposal(replacement: unknown, original: unknown): boolean {
  if (replacement === original || !isObject(replacement) || !isObject(original)) return false;
  const method = disposeMethod(replacement);
  if (!method) return false;
  if (method !== disposeMethod(original) && declaredDisposer(replacement) !== declaredDisposer(original))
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
