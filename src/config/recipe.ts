// What all kinds of entry have in common. `Entry` in contract.ts is their face for the compiler.
import { assertFunction, invalid } from '../engine/faults.js';
import { disclose } from '../engine/hidden.js';
import { type AnyFactory, type Disposer, type Recipe, Slot, type Table } from '../engine/model.js';
import { KEY } from '../engine/process.js';
import { isAsyncFunction } from '../engine/values.js';
import * as say from '../messages/say.js';

export abstract class BaseRecipe implements Recipe {
  abstract readonly lifetime: Recipe['lifetime'];
  abstract readonly home: Recipe['home'];
  declare readonly factory: AnyFactory | undefined;
  declare readonly dispose: Disposer | false | undefined;
  declare readonly isAsync: boolean;

  constructor(factory: AnyFactory | undefined, dispose: Disposer | false | undefined) {
    this.factory = factory;
    this.dispose = dispose;
    this.isAsync = isAsyncFunction(factory);
  }

  abstract read(...args: Parameters<Recipe['read']>): unknown;

  slotIn(_: Table, name: string): Slot {
    return new Slot(name, this);
  }

  [KEY](asker: unknown): this {
    return disclose(this, asker);
  }
}

/** Checks the arguments of an entry function, and gives the `dispose` option. */
export function disposerOf(factory: unknown, options: unknown, known = ['dispose']): Recipe['dispose'] {
  assertFunction(factory, say.A_FACTORY);
  if (!options) return undefined;
  assertOptions(options, known);
  const { dispose } = options as Pick<Recipe, 'dispose'>;
  if (dispose !== undefined && dispose !== false) assertFunction(dispose, say.THE_DISPOSER);
  return dispose;
}

/** A misspelt option would leave a resource open without a word. */
function assertOptions(options: unknown, known: string[]): void {
  if (typeof options === 'object' && Object.keys(options as object).every((key) => known.includes(key)))
    return;
  throw invalid(say.unknownOption(known));
}
