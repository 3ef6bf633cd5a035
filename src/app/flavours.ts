// What `configure` takes, and how an environment picks a flavour.
import type { AnyConfig } from '../config/contract.js';
import { assertFunction, failure, fault, invalid } from '../config/faults.js';

/** Makes the config of one environment. It is called once, at the app's first read or `start()`. */
export type Flavour<P> = () => AnyConfig<P> | Promise<AnyConfig<P>>;

/** A flavour for each environment, and how to tell which one this is. */
export interface Flavours<P> {
  /** Asked once, at the first read. Letter case and surrounding white space do not matter. */
  readonly environment: () => string | null | undefined;
  /** The flavours by the name of their environment. */
  readonly flavours: Readonly<Record<string, Flavour<P>>>;
}

export interface Choice {
  readonly name: string;
  readonly flavour: () => unknown;
}

/** Picks the flavour of `environment`, or else of the environment that the app was told how to find. */
export type Chooser = (environment?: string) => Choice;

function normalise(name: string): string {
  return name.trim().toLowerCase();
}

/** Checks the argument of `configure`, and calls none of it. */
export function createChooser(setup: Flavour<unknown> | Partial<Flavours<unknown>> | undefined): Chooser {
  const { environment, flavours } =
    typeof setup === 'function'
      ? { environment: () => 'default', flavours: { default: setup } }
      : (setup ?? {});
  const choices = new Map<string, Choice>();
  for (const [name, flavour] of Object.entries(flavours ?? {})) {
    assertFunction(flavour, `The flavour "${name}"`);
    if (choices.has(normalise(name))) throw invalid(`Two flavours are named "${name}"`, 'Rename one.');
    choices.set(normalise(name), { name, flavour });
  }
  if (!choices.size)
    throw invalid('configure() has no flavour', 'Pass () => config, or { environment, flavours }.');
  assertFunction(environment, '`environment`');

  return (given) => {
    let name: unknown;
    try {
      name = given ?? environment?.();
    } catch (cause) {
      throw failure(cause, 'environment()');
    }
    const key = typeof name === 'string' && normalise(name);
    const choice = key && choices.get(key);
    if (choice) return choice;
    const names = Array.from(choices.values(), (known) => known.name).join(', ');
    const fact = key ? `No flavour is named ${JSON.stringify(name)}` : 'The environment is blank';
    throw fault('ENVIRONMENT', fact, `Set it to one of: ${names}.`);
  };
}
