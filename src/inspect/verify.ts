import { ProviderApp } from '../app/app.js';
import type { App } from '../app/contract.js';
import { loadFlavour } from '../app/load.js';
import { followAsyncWork, within } from '../config/context.js';
import type { OrMap, Overrides } from '../config/contract.js';
import { failure } from '../config/faults.js';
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
  let entries: ReadonlyMap<string, unknown>;
  try {
    entries = await loadFlavour(provider.preview(options.environment));
  } catch (error) {
    return { problems: [failure(error, 'The flavour')], graph: { entries: [], edges: [] } };
  }
  followAsyncWork();
  // An empty frame keeps the caller's request, or stub, out of the trial.
  return within({}, () => new Trial(provider, entries, options.overrides ?? {}).run());
}
