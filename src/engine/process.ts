// The one state of the process, which every copy of this version and build of the package shares.
import type { BuiltCell, Frame } from './model.js';

/** An async context holds a frame inside a function, so that logging a promise shows no value. */
export type Carrier = () => Frame;

export interface AsyncStorage {
  getStore(): Carrier | undefined;
  run<T>(carrier: Carrier, callback: (...args: never[]) => T, ...args: unknown[]): T;
}

interface Shared {
  /** Orders the factories. It also moves at whatever else may change what a field reads, which ends its cache. */
  clock: number;
  /** How many factories are running or pending, in all containers. */
  runningCount: number;
  /** The innermost frame on the call stack, and the async context that it was entered with. */
  frame: Frame | undefined;
  carrier: Carrier | undefined;
  storage: AsyncStorage | undefined;
  /** The cell that each object belongs to; `null` for one that the user keeps. */
  readonly claims: WeakMap<object, BuiltCell | null>;
  /** The key of the mark on an object with fields, and the marks of objects that take no key. */
  readonly markKey: symbol;
  frozenMarks: WeakMap<object, unknown> | undefined;
  /** The entries that the fields of a prototype's objects name. Absent until the process has a field. */
  namesOf: ((prototype: object | null) => Set<string>) | undefined;
  /** Whether a container that no app uses has ever made an object with fields. */
  hasLoneOwner: boolean;
}

/** The build script replaces this with the version and the build. */
const BUILD = 'lazywire source';

export const KEY: unique symbol = Symbol.for('lazywire');

/** What all copies share: a state for each build, and the apps that have a key. */
export const registry = ((globalThis as { [KEY]?: Record<string, unknown> })[KEY] ??= {});

export const shared = (registry[BUILD] ??= {
  clock: 0,
  runningCount: 0,
  frame: undefined,
  carrier: undefined,
  storage: undefined,
  claims: new WeakMap(),
  markKey: Symbol('lazywire'),
  frozenMarks: undefined,
  namesOf: undefined,
  hasLoneOwner: false,
} satisfies Shared) as Shared;
