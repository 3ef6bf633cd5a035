// The state behind an app: its own container, and which container is in force.
import { createStore } from '../config/container.js';
import {
  currentFrame,
  followAsyncWork,
  type Frame,
  inForceWithin,
  runningCell,
  within,
} from '../config/context.js';
import { dispose } from '../config/disposal.js';
import { disposed, fault, invalid } from '../config/faults.js';
import { markOf } from '../config/mark.js';
import { isWithin, type Store } from '../config/store.js';
import { Table } from '../config/table.js';
import { isAsyncFunction, isPromise } from '../config/values.js';
import type { Choice, Chooser } from './flavours.js';
import { loadFlavour } from './load.js';

export class Provider {
  own: Store | undefined;
  /** The newest app-wide stub or override. */
  stub: Store | undefined;
  /** The names that decorated fields ask for, and whether any of those fields is not optional. */
  readonly fields = new Map<string, boolean>();
  #chooser: Chooser | undefined;
  #choice: Choice | undefined;
  #loading: Promise<Store> | undefined;
  #isCallingFlavour = false;
  /** The app's own containers, of now and from before a reload. */
  readonly #generations = new WeakSet<Store>();

  configure(chooser: Chooser): void {
    if (this.own ? !this.own.disposal : this.#loading) {
      throw invalid('The app is already built', 'Await app.dispose() first; in a test, use stub().');
    }
    this.#chooser = chooser;
    this.own = this.#choice = this.#loading = undefined;
  }

  /** The app's flavour, which is chosen once. */
  choose(): Choice {
    return (this.#choice ??= this.preview());
  }

  /** The flavour of `environment`, or else the one that the app has or would get. It settles nothing. */
  preview(environment?: string): Choice {
    if (!this.#chooser) {
      throw fault(
        'NOT_CONFIGURED',
        'The app has no config',
        'Call app.configure() before any module reads it; in a test, use stub().',
      );
    }
    return (environment === undefined && this.#choice) || this.#chooser(environment);
  }

  /** The store in force, or a promise of it while an async flavour loads. */
  load(): Store | Promise<Store> {
    return this.forced(currentFrame()) ?? this.own ?? this.#loading ?? this.#build();
  }

  inForce(): Store {
    const store = this.load();
    if (!(store instanceof Promise)) return store;
    throw fault('NOT_READY', 'The flavour is async and has not loaded', 'Await app.start() first.');
  }

  /** The store that the fields of `object` read, by the three rules in docs/fields.md. */
  locate(object: object): Store {
    const frame = currentFrame();
    if (frame?.store?.table.apps.has(this) && runningCell(frame)) return frame.store;

    const owner = markOf(object)?.owner;
    const forced = this.forced(frame);
    if (owner && (owner === this.own || owner.table.apps.has(this))) {
      return forced && outranks(forced, owner) ? forced : owner;
    }
    return forced ?? this.own ?? this.inForce();
  }

  run<T>(store: Store, callback: () => T): T {
    const hasContext = followAsyncWork();
    const refuse = (): never => {
      const cure = 'Keep the callback synchronous, or read from the container itself.';
      throw fault('NO_ASYNC_CONTEXT', 'This runtime has no AsyncLocalStorage to follow async work', cure);
    };
    if (!hasContext && isAsyncFunction(callback)) refuse();
    store.table.apps.add(this);
    const outer = currentFrame();
    const result = within({ cell: runningCell(outer), inForce: inForceWithin(outer).set(this, store) }, () =>
      callback(),
    );
    return !hasContext && isPromise(result) ? refuse() : result;
  }

  dispose(): Promise<void> {
    // An empty container stands in for one that was never built, so that later reads get DISPOSED.
    return dispose(this.own ?? this.#adopt({}));
  }

  isOwn(store: Store): boolean {
    return this.#generations.has(store);
  }

  /** The store that a factory, a `run` or a stub puts in front of the app's own. */
  forced(frame: Frame | undefined): Store | undefined {
    const store = frame?.store;
    if (!store?.table.apps.has(this)) return frame?.inForce?.get(this) ?? this.stub;
    // A server or watcher that a factory left running must still see a later stub, or a reload.
    const isLeftOver = frame?.cell?.running === false && !store.parent;
    return isLeftOver && (this.isOwn(store) || this.stub?.table.hooks.hides?.(store)) ? this.stub : store;
  }

  #build(): Store | Promise<Store> {
    if (this.#isCallingFlavour) {
      throw fault('CYCLE', 'The app was read while its flavour was running', 'Move that read into lazy().');
    }
    this.#isCallingFlavour = true;
    let entries;
    try {
      entries = loadFlavour(this.choose());
    } finally {
      this.#isCallingFlavour = false;
    }
    if (!isPromise(entries)) return this.#adopt(entries);

    const loading: Promise<Store> = entries.then((loaded) => {
      if (this.own || this.#loading !== loading) throw disposed();
      return this.#adopt(loaded);
    });
    // A failure goes to whoever awaits start(), and the next start() tries again.
    loading.catch(() => {
      if (this.#loading === loading) this.#loading = undefined;
    });
    return (this.#loading = loading);
  }

  #adopt(entries: unknown): Store {
    this.own = createStore(new Table(new Set([this])).add(entries));
    this.#generations.add(this.own);
    return this.own;
  }
}

/** Whether fields read `forced`, the store in force, and not the `owner` of their object. */
function outranks(forced: Store, owner: Store): boolean {
  // One test's factory may have returned an object that other tests use too, such as a module's singleton.
  const isAnotherTest = owner.isStub && forced.root.isStub;
  return isAnotherTest || isWithin(forced, owner) || !!forced.table.hooks.hides?.(owner.root);
}
