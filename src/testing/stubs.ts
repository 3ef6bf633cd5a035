import { ProviderApp } from '../app/app.js';
import type { App } from '../app/contract.js';
import type { Provider } from '../app/provider.js';
import { currentFrame } from '../config/context.js';
import type { OrMap, Overrides } from '../config/contract.js';
import { dispose } from '../config/disposal.js';
import { assertFunction, fault, invalid } from '../config/faults.js';
import { eachEntry } from '../config/recipe.js';
import type { Store } from '../config/store.js';
import { pushHandle, type StubHandle } from './handles.js';
import { overrideStore, stubStore } from './stores.js';

/**
 * Puts these entries alone in force, over any outer stub, until the handle is restored. The flavour is never
 * built and any other name throws `MISSING`, so a unit test cannot reach a real service.
 */
export function stub<P>(app: App<P>, entries: OrMap<Overrides<NoInfer<P>>>): StubHandle;
/** Puts these entries alone in force for `callback` and its async work, so that concurrent tests never meet. */
export function stub<P, T>(
  app: App<P>,
  entries: OrMap<Overrides<NoInfer<P>>>,
  callback: () => T,
): Promise<Awaited<T>>;
export function stub(app: unknown, entries: unknown, callback?: () => unknown): unknown {
  const provider = ProviderApp.providerOf(app);
  if (callback !== undefined) {
    return runWith(provider, () => stubStore(provider, entries, provider.forced(currentFrame())), callback);
  }
  assertOutsideRun(provider, 'stub');
  const snapshot = new Map<string, unknown>();
  eachEntry(entries, (name, entry) => snapshot.set(name, entry));
  const build = (beneath?: Store, previous?: Store): Store =>
    stubStore(provider, snapshot, beneath, previous);
  return pushHandle(provider, build(provider.stub), build);
}

/**
 * Puts in force a fresh copy of the container in force, with these entries replaced, until the handle is
 * restored. The other entries are the real ones, and `awaited` ones need an `app.start()` of their own.
 */
export function override<P>(app: App<P>, entries: OrMap<Overrides<NoInfer<P>>>): StubHandle;
/** Puts a fresh copy, with these entries replaced, in force for `callback` and its async work alone. */
export function override<P, T>(
  app: App<P>,
  entries: OrMap<Overrides<NoInfer<P>>>,
  callback: () => T,
): Promise<Awaited<T>>;
export function override(app: unknown, entries: unknown, callback?: () => unknown): unknown {
  const provider = ProviderApp.providerOf(app);
  const copy = (source: Store): Store => overrideStore(provider, entries, source);
  if (callback !== undefined) {
    const load = (): Store | Promise<Store> => {
      const source = provider.load();
      return source instanceof Promise ? source.then(copy) : copy(source);
    };
    return runWith(provider, load, callback);
  }
  assertOutsideRun(provider, 'override');
  const source = provider.load();
  if (!(source instanceof Promise)) return pushHandle(provider, copy(source));
  // Not "await app.start()", which would run the very factories that are to be replaced.
  throw fault(
    'NOT_READY',
    'The flavour is async and has not loaded',
    'Pass a callback: override(app, entries, () => …).',
  );
}

function assertOutsideRun(provider: Provider, kind: string): void {
  if (!currentFrame()?.inForce?.has(provider)) return;
  const fact = `An app-wide ${kind} would have no effect inside app.run() or a stub's callback`;
  throw invalid(fact, `Pass a callback: ${kind}(app, entries, () => …).`);
}

async function runWith(
  provider: Provider,
  make: () => Store | Promise<Store>,
  callback: () => unknown,
): Promise<unknown> {
  assertFunction(callback, 'The third argument');
  const made = make();
  const store = made instanceof Promise ? await made : made;
  let result: unknown;
  try {
    result = await provider.run(store, callback);
  } catch (error) {
    await dispose(store).catch((failure: unknown) => {
      throw new AggregateError(
        [error, failure],
        "The callback threw, and so did disposal. See this error's errors.",
      );
    });
    throw error;
  }
  await dispose(store);
  return result;
}
