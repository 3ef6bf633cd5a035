// The state behind an app: its own container, and which container is in force.
import { createStore } from '../config/container.js';
import { disposed, fault, invalid } from '../engine/faults.js';
import {
  createFrame,
  currentFrame,
  followAsyncWork,
  inForceFor,
  inForceWithin,
  putInForce,
  runningCell,
  within,
} from '../engine/frames.js';
import { type Frame, type Store, Table } from '../engine/model.js';
import { usedBy } from '../engine/relations.js';
import { isAsyncFunction, isPromise } from '../engine/values.js';
import type { Host } from '../fields/field.js';
import * as say from '../messages/say.js';
import { dispose } from '../ownership/disposal.js';
import type { Choice, Chooser } from './flavours.js';
import { loadFlavour } from './load.js';

export class Provider implements Host {
  changes = 0;
  own: Store | undefined = undefined;
  /** The overlay that stands in front of `own` for the whole app. */
  front: Store | undefined = undefined;
  /** The names that decorated fields ask for, and whether any of those fields is not optional. */
  readonly fields = new Map<string, boolean>();
  /** The containers that `configure` has replaced, each with its disposal while that lasts. */
  readonly replaced = new Map<Store, Promise<unknown>>();
  declare private chooser?: Chooser;
  declare private choice?: Choice | undefined;
  declare private loading?: Promise<Store> | undefined;
  declare private isCallingFlavour?: boolean;

  configure(chooser: Chooser, ifBuilt: unknown): void {
    const { own } = this;
    if (ifBuilt !== undefined && ifBuilt !== 'keep' && ifBuilt !== 'replace') throw invalid(say.BAD_IF_BUILT);
    if (ifBuilt !== 'replace' && (own ? !own.disposal : this.loading)) {
      if (ifBuilt) return;
      throw invalid(say.ALREADY_BUILT);
    }
    this.chooser = chooser;
    this.own = this.choice = this.loading = undefined;
    // Last, so that whoever is told of the disposal finds the new set-up.
    if (own && ifBuilt === 'replace') {
      const ended = dispose(own).catch(console.error);
      this.replaced.set(
        own,
        ended.then(() => this.replaced.delete(own)),
      );
    }
  }

  /** The app's flavour, which is chosen once. */
  choose(): Choice {
    return (this.choice ??= this.preview());
  }

  /** The flavour of `environment`, or else the one that the app has or would get. It settles nothing. */
  preview(environment?: string): Choice {
    if (!this.chooser) throw fault('NOT_CONFIGURED', undefined, say.NOT_CONFIGURED);
    return (environment === undefined && this.choice) || this.chooser(environment);
  }

  /** The store in force, or a promise of it while an async flavour loads. */
  load(frame = currentFrame()): Store | Promise<Store> {
    return this.forced(frame) ?? this.own ?? this.loading ?? this.build();
  }

  inForce(frame?: Frame): Store {
    const store = this.load(frame);
    if (store === this.loading) throw fault('NOT_READY', undefined, say.NOT_LOADED);
    return store as Store;
  }

  forced(frame: Frame | undefined): Store | undefined {
    if (!frame?.store?.table.apps.includes(this)) return inForceFor(this, frame)?.store ?? this.front;
    const { store, running } = frame;
    // A server or watcher that a shared factory left running must still see a later overlay, or a reload.
    const isSuperseded =
      running === false && (store.ownedBy === this || this.front?.table.overlay?.supersedes(store));
    return isSuperseded ? this.front : store;
  }

  isSteered(frame: Frame | undefined): boolean {
    return !!this.front || !!inForceFor(this, frame)?.isRun;
  }

  run<T>(store: Store, callback: () => T, outer = currentFrame()): T {
    const hasContext = followAsyncWork();
    if (!hasContext && isAsyncFunction(callback)) refuseAsyncWork();
    usedBy(store.table, this);
    const inForce = putInForce(inForceWithin(outer), this, store, true);
    const result = within(createFrame(inForce, undefined, runningCell(outer)), () => callback());
    return !hasContext && isPromise(result) ? refuseAsyncWork() : result;
  }

  /** The containers that it has replaced get the same deadline, and are waited for. */
  dispose(timeoutMs: number | undefined): Promise<void> {
    // An empty container stands in for one that was never built, so that later reads get DISPOSED.
    let disposal = dispose(this.own ?? this.take(new Table()), timeoutMs);
    for (const [store, ended] of this.replaced) {
      void dispose(store, timeoutMs);
      disposal = disposal.finally(() => ended);
    }
    return disposal;
  }

  private build(): Store | Promise<Store> {
    if (this.isCallingFlavour) throw fault('CYCLE', undefined, say.READ_IN_FLAVOUR);
    this.isCallingFlavour = true;
    let table;
    try {
      table = loadFlavour(this.choose(), new Table());
    } finally {
      this.isCallingFlavour = false;
    }
    if (!isPromise(table)) return this.take(table);

    const loading: Promise<Store> = table.then((loaded) => {
      if (this.own || this.loading !== loading) throw disposed();
      return this.take(loaded);
    });
    // A failure goes to whoever awaits start(), and the next start() tries again.
    loading.catch(() => {
      if (this.loading === loading) this.loading = undefined;
    });
    return (this.loading = loading);
  }

  private take(table: Table): Store {
    this.own = createStore(usedBy(table, this));
    this.own.ownedBy = this;
    return this.own;
  }
}

function refuseAsyncWork(): never {
  throw fault('NO_ASYNC_CONTEXT', undefined, say.NO_ASYNC_CONTEXT);
}
