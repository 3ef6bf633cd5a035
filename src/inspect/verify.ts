import { providerOf } from '../app/app.js';
import type { App } from '../app/contract.js';
import { loadFlavour } from '../app/load.js';
import { createStore } from '../config/container.js';
import type { OrMap, Overrides } from '../config/contract.js';
import { failure } from '../engine/faults.js';
import { createFrame, followAsyncWork, within } from '../engine/frames.js';
import { type InForce, Table } from '../engine/model.js';
import { usedBy } from '../engine/relations.js';
import type { LazywireError } from '../errors.js';
import * as say from '../messages/say.js';
import type { Graph } from './graph.js';
import { Trial } from './trial.js';

/** The options of `verify`. */
export interface VerifyOptions<P> {
  /** The environment whose flavour is checked. The default is the app's own. */
  readonly environment?: string | undefined;
  /** Replaces entries whose factories must not run, and gives sample values for `provided` ones. */
  readonly overrides?: OrMap<Overrides<P>> | undefined;
}

/** The result of `verify`: the faults that it found, and the graph that it saw. */
export interface Verification {
  /** One error for each fault. Empty where the app is sound. */
  readonly problems: LazywireError[];
  /** What looks like a slip, though it runs: a factory that spreads `props`, or a symbol as a name. */
  readonly warnings: LazywireError[];
  /** The entries and their edges, for `toMermaid`. */
  readonly graph: Graph;
}

/**
 * Builds every entry in a throwaway copy with a trial scope, disposes it, and lists every fault, including
 * names that decorated classes ask for and the flavour lacks. It runs real factories: see `overrides`.
 */
export async function verify<P>(app: App<P>, options: VerifyOptions<NoInfer<P>> = {}): Promise<Verification> {
  const provider = providerOf(app);
  followAsyncWork();
  const inForce: InForce[] = [];
  let environment: string;
  let entries: Table;
  try {
    const choice = provider.preview(options.environment);
    environment = choice.name;
    // The flavour may ask for `app.environment`, which must not settle the app's own.
    inForce.push({
      app: provider,
      store: createStore(usedBy(new Table(undefined, { environment }), provider)),
    });
    entries = await loadFlavour(choice, new Table(), createFrame(inForce));
  } catch (error) {
    return {
      problems: [failure(error, undefined, say.threw('The flavour'))],
      warnings: [],
      graph: { entries: [], edges: [] },
    };
  } finally {
    // A module that the flavour imported may have left work running, which belongs to the real app.
    inForce.length = 0;
  }
  // An empty frame keeps the caller's request, or stub, out of the trial.
  return within(createFrame(), () =>
    new Trial(provider, environment, entries, options.overrides ?? {}).run(),
  );
}
