import { ProviderApp } from '../app/app.js';
import type { App } from '../app/contract.js';
import { loadFlavour } from '../app/load.js';
import { createStore } from '../config/container.js';
import { followAsyncWork, within } from '../config/context.js';
import type { OrMap, Overrides } from '../config/contract.js';
import { failure } from '../config/faults.js';
import type { Store } from '../config/store.js';
import { Table } from '../config/table.js';
import type { LazywireError } from '../errors.js';
import type { Graph } from './graph.js';
import { Trial } from './trial.js';

/** The options of `verify`. */
export interface VerifyOptions<P> {
  /** The flavour to check. The default is the app's own. */
  readonly environment?: string | undefined;
  /** Replaces entries whose factories must not run, and gives sample values for `provided` ones. */
  readonly overrides?: OrMap<Overrides<P>> | undefined;
}

/** The result of `verify`: the faults that it found, and the graph that it saw. */
export interface Verification {
  /** One error for each fault. Empty where the app is sound. */
  readonly problems: LazywireError[];
  /** The entries and their edges, for `toMermaid`. */
  readonly graph: Graph;
}

/**
 * Builds every entry in a throwaway copy with a trial scope, disposes it, and lists every fault, including
 * names that decorated classes ask for and the flavour lacks. It runs real factories: see `overrides`.
 */
export async function verify<P>(app: App<P>, options: VerifyOptions<NoInfer<P>> = {}): Promise<Verification> {
  const provider = ProviderApp.providerOf(app);
  followAsyncWork();
  const inForce = new Map<object, Store>();
  let environment: string;
  let entries: ReadonlyMap<string, unknown>;
  try {
    const choice = provider.preview(options.environment);
    environment = choice.name;
    // The flavour may ask for `app.environment`, which must not settle the app's own.
    inForce.set(provider, createStore(new Table(new Set([provider]), { environment })));
    entries = await loadFlavour(choice, { inForce });
  } catch (error) {
    return { problems: [failure(error, 'The flavour')], graph: { entries: [], edges: [] } };
  } finally {
    // A module that the flavour imported may have left work running, which belongs to the real app.
    inForce.clear();
  }
  // An empty frame keeps the caller's request, or stub, out of the trial.
  return within({}, () => new Trial(provider, environment, entries, options.overrides ?? {}).run());
}
