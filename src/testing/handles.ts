// App-wide stubs and overrides: a stack from which any layer can be taken out.
import type { Provider } from '../app/provider.js';
import { dispose } from '../config/disposal.js';
import type { Store } from '../config/store.js';
import { ASYNC_DISPOSE, DISPOSE } from '../config/values.js';

/** Keeps a stub or override in force until it is restored. */
export interface StubHandle {
  /** Takes it out of force at once. The promise settles when what it built has been disposed. */
  restore(): Promise<void>;
  /** `restore()` for `using`, which does not wait for disposal. */
  [Symbol.dispose](): void;
  /** `restore()` for `await using`. */
  [Symbol.asyncDispose](): Promise<void>;
}

interface Layer {
  /** The store that stands for it, and then those that did before a layer beneath was restored. */
  readonly stores: [Store, ...Store[]];
  readonly rebuild: ((beneath: Store | undefined, previous: Store) => Store) | undefined;
}

const stacks = /* @__PURE__ */ new WeakMap<Provider, Layer[]>();

export function pushHandle(provider: Provider, store: Store, rebuild?: Layer['rebuild']): StubHandle {
  const stack = stacks.get(provider) ?? [];
  const layer: Layer = { stores: [store], rebuild };
  stacks.set(provider, stack);
  stack.push(layer);
  provider.stub = store;

  const remove = (): Promise<void> => {
    const index = stack.indexOf(layer);
    stack.splice(index, 1);
    // Disposal begins first, so that no layer above keeps a value that this one built.
    const disposal = disposeInTurn(layer.stores);
    provider.stub = stack[index - 1]?.stores[0];
    for (const above of stack.slice(index)) {
      if (above.rebuild) above.stores.unshift(above.rebuild(provider.stub, above.stores[0]));
      provider.stub = above.stores[0];
    }
    return disposal;
  };
  let restored: Promise<void> | undefined;
  const restore = (): Promise<void> => (restored ??= remove());
  return { restore, [ASYNC_DISPOSE]: restore, [DISPOSE]: () => void restore() };
}

async function disposeInTurn(stores: readonly Store[]): Promise<void> {
  const failures: AggregateError[] = [];
  for (const store of stores)
    await dispose(store).catch((error: unknown) => failures.push(error as AggregateError));
  if (!failures.length) return;
  const errors = failures.flatMap((failure) => failure.errors as unknown[]);
  throw new AggregateError(errors, failures.map((failure) => failure.message).join(' '));
}
