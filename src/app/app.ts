// The public face of a provider.
import { createStore } from '../config/container.js';
import { currentFrame } from '../config/context.js';
import type { Container, Properties, Untyped } from '../config/contract.js';
import { assertFunction, invalid } from '../config/faults.js';
import { reserve } from '../config/ownership.js';
import { propertiesOf, PropertiesView } from '../config/properties.js';
import { entriesProxy } from '../config/props.js';
import type { Store } from '../config/store.js';
import { Table } from '../config/table.js';
import { ASYNC_DISPOSE, isObject } from '../config/values.js';
import { createDecorator } from '../fields/decorator.js';
import { fieldGetter } from '../fields/field.js';
import { fieldProxy } from '../fields/proxy.js';
import type { Inject } from '../fields/types.js';
import type { App } from './contract.js';
import { createChooser } from './flavours.js';
import { Provider } from './provider.js';

export class ProviderApp implements App {
  readonly #provider = new Provider();
  readonly #locate = (object: object): Store => this.#provider.locate(object);
  readonly #props = entriesProxy(
    (name) => this.get(name),
    (name) => this.properties.has(name),
  );
  readonly properties: Properties<Untyped> = new PropertiesView(() => this.#provider.inForce());
  readonly inject = Object.assign(this.#decorator(false), {
    optional: this.#decorator(true),
  }) as Inject<Untyped>;

  declare [Symbol.asyncDispose]: () => Promise<void>;

  constructor() {
    // A computed method name would stop bundlers from dropping this class where it is unused.
    this[ASYNC_DISPOSE] = () => this.dispose();
  }

  static providerOf(app: unknown): Provider {
    if (isObject(app) && #provider in app) return app.#provider;
    throw invalid('That is not an app', 'Pass what createApp() returned.');
  }

  get environment(): string {
    return this.#provider.forced(currentFrame())?.table.hooks.environment ?? this.#provider.choose().name;
  }

  get config(): Container {
    return this.#provider.inForce().container;
  }

  get props(): Untyped {
    return this.#props as Untyped;
  }

  configure(setup: unknown): void {
    this.#provider.configure(createChooser(setup as never));
  }

  get(name: string): unknown {
    return this.config.get(name);
  }

  proxy(object: unknown): never {
    return fieldProxy(object, this.#locate) as never;
  }

  run<T>(config: unknown, callback: () => T): T {
    const properties = propertiesOf(config, 'The first argument of run()');
    assertFunction(callback, 'The callback of run()');
    return this.#provider.run(
      PropertiesView.storeOf(properties) ?? createStore(new Table().add(properties)),
      callback,
    );
  }

  async start(...names: string[]): Promise<void> {
    const store = this.#provider.load();
    // No await unless it is needed: a dispose() on the next line must find the factories begun.
    await (store instanceof Promise ? await store : store).container.start(...names);
  }

  dispose(): Promise<void> {
    return this.#provider.dispose();
  }

  #decorator(isOptional: boolean): object {
    return createDecorator((name) => {
      const { fields } = this.#provider;
      fields.set(name, fields.get(name) === true || !isOptional);
      return fieldGetter(this.#locate, name, isOptional);
    }) as object;
  }
}

/**
 * Makes the app-level provider for the entries `P`. Keep it in a module that imports only types, so that any
 * class can import `inject` without an import cycle, and call `configure` where the program begins.
 */
export function createApp<P = Untyped>(): App<P> {
  const app = new ProviderApp();
  // A factory that returns the app must not make it its own: disposal would wait for itself.
  reserve(app);
  return app as App<P>;
}
