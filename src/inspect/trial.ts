import type { Provider } from '../app/provider.js';
import { Cell } from '../config/cell.js';
import { createScope, createStore } from '../config/container.js';
import { activity } from '../config/context.js';
import { dispose } from '../config/disposal.js';
import { factoryFailure, failure } from '../config/faults.js';
import { findMark } from '../config/mark.js';
import { adopt } from '../config/ownership.js';
import { read } from '../config/read.js';
import { eachEntry, Recipe } from '../config/recipe.js';
import { start } from '../config/start.js';
import type { Store } from '../config/store.js';
import { isPerScope, type Slot } from '../config/slot.js';
import { Table } from '../config/table.js';
import { isPromise } from '../config/values.js';
import { LazywireError } from '../errors.js';
import { fieldSlot } from '../fields/field.js';
import type { Graph } from './graph.js';
import { distinctProblems } from './problems.js';

/** One throwaway build of every entry. */
export class Trial {
  readonly #errors: LazywireError[] = [];
  readonly #edges = new Map<string, Graph['edges'][number]>();
  readonly #entries: Graph['entries'];
  readonly #provider: Provider;
  readonly #table: Table;
  readonly #scope: Store;

  constructor(provider: Provider, environment: string, entries: unknown, overrides: unknown) {
    const onRead = (reader: Slot, slot: Slot): void => {
      if (reader.inner !== slot) this.#addEdge(reader.name, slot.name, 'factory');
    };
    const table = new Table(new Set([provider]), { onRead, environment }).add(entries);
    const original = new Map(table.slots);
    // A sample goes to the trial scope. As a plain entry it would hide a captive.
    const samples = new Map<string, unknown>();
    eachEntry(overrides, (name, entry) => {
      if (isPerScope(original.get(name)) && !(entry instanceof Recipe)) samples.set(name, entry);
      else table.set(name, entry);
    });
    this.#entries = Array.from(table.slots, ([name, slot]) => ({
      name,
      lifetime: (original.get(name) ?? slot).lifetime,
    }));
    this.#provider = provider;
    this.#table = table;
    this.#scope = createScope(createStore(table), samples);
  }

  async run(): Promise<{ problems: LazywireError[]; graph: Graph }> {
    const slots = [...this.#table.slots.values()];
    // All in one tick, so that a name missing from `after` is not hidden by the order of the entries.
    const awaited = slots.filter(({ lifetime }) => lifetime === 'awaited');
    await Promise.all(
      awaited.map((slot) =>
        start(this.#scope.root, [slot.name]).catch((error: unknown) => this.#report(slot, error)),
      ),
    );
    const unstarted = new Set(awaited.filter(({ cell }) => !cell).map(({ name }) => name));
    for (const slot of slots) {
      await this.#build(slot).catch((error: unknown) => {
        const isEcho =
          error instanceof LazywireError &&
          error.code === 'NOT_READY' &&
          unstarted.has(error.path.at(-1) as string);
        if (!isEcho) this.#report(slot, error);
      });
    }
    this.#checkFields();
    for (const store of [this.#scope, this.#scope.root]) {
      await dispose(store).catch((cause: unknown) => {
        this.#errors.push(failure(cause, 'A disposer'));
      });
    }
    const edges = [...this.#edges.values()].filter(
      ({ from, to }) => this.#table.slots.has(from) && this.#table.slots.has(to),
    );
    return {
      problems: distinctProblems(this.#errors, this.#table),
      graph: { entries: this.#entries, edges },
    };
  }

  async #build(slot: Slot): Promise<void> {
    // A provided entry needs a sample only where a factory reads it.
    if (slot.lifetime === 'provided') return;
    let value = read(this.#scope, slot);
    if (slot.recipe.factory && isPromise(value)) value = await value;
    if (slot.lifetime === 'transient') {
      // Its reader owns it, and that is this trial.
      const cell = new Cell(slot, this.#scope);
      cell.time = ++activity.clock;
      adopt(this.#scope, cell, value);
    }
    for (const name of findMark(value)?.names ?? []) this.#addEdge(slot.name, name, 'field');
  }

  #checkFields(): void {
    for (const [name, isRequired] of this.#provider.fields) {
      if (!isRequired && !this.#table.slots.has(name)) continue;
      try {
        fieldSlot(this.#scope, name);
      } catch (error) {
        const fault = error as LazywireError;
        const isKnown = this.#errors.some(({ code, path }) => code === fault.code && path.at(-1) === name);
        if (!isKnown) this.#errors.push(fault);
      }
    }
  }

  #report(slot: Slot, error: unknown): void {
    this.#errors.push(factoryFailure(error, slot, slot));
  }

  #addEdge(from: string, to: string, by: 'factory' | 'field'): void {
    this.#edges.set(JSON.stringify([from, to]), { from, to, by });
  }
}
