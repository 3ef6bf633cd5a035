// The public face of a provider.
import { containerOf, createStore } from '../config/container.js';
import type { Container, DisposeOptions, Properties, Untyped } from '../config/contract.js';
import { Face, refusalOf } from '../config/face.js';
import { contentsOf, isStore, PropertiesView } from '../config/properties.js';
import { entriesProxy } from '../config/props.js';
import { start } from '../config/start.js';
import { addEntries } from '../config/table.js';
import { assertFunction, invalid } from '../engine/faults.js';
import { currentFrame } from '../engine/frames.js';
import { reveal, stateOf } from '../engine/hidden.js';
import { type Store, Table } from '../engine/model.js';
import { KEY, registry, shared } from '../engine/process.js';
import { outliving, readIn, slotOf } from '../engine/read.js';
import { isPromise } from '../engine/values.js';
import { createDecorator } from '../fields/decorator.js';
import { fieldGetter } from '../fields/field.js';
import { fieldProxy } from '../fields/proxy.js';
import type { Inject } from '../fields/types.js';
import * as say from '../messages/say.js';
import { reserve } from '../ownership/claims.js';
import type { App, AppOptions, ConfigureOptions } from './contract.js';
import { createChooser, type Setup } from './flavours.js';
import { Provider } from './provider.js';

class ProviderApp extends Face<Provider> implements App {
  declare readonly props: Untyped;
  declare readonly properties: Properties<Untyped>;
  declare readonly inject: Inject<Untyped>;

  constructor(provider: Provider) {
    super(provider);
    const storeFor = (name?: string): Store => outliving(provider.inForce(), name as string);
    this.properties = new PropertiesView(storeFor);
    this.inject = Object.assign(decorator(provider, false), {
      optional: decorator(provider, true),
    }) as Inject<Untyped>;
    const props = entriesProxy(
      (name) => this.get(name),
      (name) => this.properties.has(name),
    );
    // Not enumerable, so that whatever walks the app leaves it alone.
    Object.defineProperty(this, 'props', { get: () => props });
    // A factory that returns the app must not make it its own: disposal would wait for itself.
    reserve(this);
  }

  get environment(): string {
    const provider = stateOf(this);
    return provider.forced(currentFrame())?.table.observer?.environment ?? provider.choose().name;
  }

  get config(): Container {
    return containerOf(this[KEY](shared).inForce());
  }

  configure(setup: unknown, options?: ConfigureOptions): void {
    stateOf(this).configure(createChooser(setup as Setup), options?.ifBuilt);
  }

  get(name: string): unknown {
    const frame = currentFrame();
    const store = outliving(this[KEY](shared).inForce(frame), name);
    return readIn(frame, store, slotOf(store, name), this as object);
  }

  proxy(object: unknown): never {
    return fieldProxy(stateOf(this), object) as never;
  }

  run<T>(config: unknown, callback: () => T): T {
    const contents = contentsOf(config, say.THE_CONFIG_OF_RUN);
    assertFunction(callback, say.THE_CALLBACK);
    return this[KEY](shared).run(
      isStore(contents) ? contents : createStore(addEntries(new Table(), contents)),
      callback,
    );
  }

  async start(...names: string[]): Promise<void> {
    const provider = stateOf(this);
    const frame = currentFrame();
    // The old services may hold a port that the new ones need.
    for (const ended of provider.replaced.values()) await ended;
    const store = provider.load(frame);
    // No await unless it is needed: a dispose() on the next line must find the factories begun.
    await start(isPromise(store) ? await store : store, names);
  }

  dispose(options?: DisposeOptions): Promise<void> {
    return refusalOf(options) ?? stateOf(this).dispose(options?.timeoutMs);
  }
}

function decorator(provider: Provider, isOptional: boolean): object {
  return createDecorator((name) => {
    provider.fields.set(name, provider.fields.get(name) === true || !isOptional);
    return fieldGetter(provider, name, isOptional);
  }) as object;
}

/** The state behind `app`, for the other entry points. */
export function providerOf(app: unknown): Provider {
  const state = reveal(app) as Partial<Provider> | undefined;
  if (!state?.fields) throw invalid(say.NOT_AN_APP);
  return state as Provider;
}

/**
 * Makes the app for the entries `P`. Keep it in a module that imports only types, so that any
 * class can import `inject` without an import cycle, and call `configure` where the program begins.
 */
export function createApp<P = Untyped>(options?: AppOptions): App<P> {
  const key: unknown = options?.key;
  if (key === undefined) return new ProviderApp(new Provider()) as App<P>;
  if (typeof key !== 'string') throw invalid(say.BAD_KEY);
  const app = (registry[`app ${key}`] ??= createApp());
  // Refuses the app of a copy that cannot work with this one.
  reveal(app);
  return app as App<P>;
}
