import { type Frame, within } from '../config/context.js';
import { failure, invalid } from '../config/faults.js';
import { propertiesOf, PropertiesView } from '../config/properties.js';
import { isPromise } from '../config/values.js';
import type { Choice } from './flavours.js';

type EntryMap = ReadonlyMap<string, unknown>;

/**
 * Calls a flavour and gives its entries, for the app to make a container of its own from. The frame is a new
 * one: work that the flavour starts must not belong to the request that happened to read first.
 */
export function loadFlavour({ name, flavour }: Choice, frame: Frame = {}): EntryMap | Promise<EntryMap> {
  const fail = (cause: unknown): never => {
    throw failure(cause, `The flavour "${name}"`);
  };
  const entriesOf = (config: unknown): EntryMap => {
    const properties = propertiesOf(config, `The result of the flavour "${name}"`);
    const store = PropertiesView.storeOf(properties);
    if (store?.started || store?.parent) {
      const fact = `The flavour "${name}" gave a started container or a scope, which the app cannot copy`;
      throw invalid(fact, 'Return a new container, and call app.start().');
    }
    return store?.table.entries() ?? properties;
  };
  let config: unknown;
  try {
    config = within(frame, flavour);
  } catch (cause) {
    fail(cause);
  }
  return isPromise(config) ? config.then(entriesOf, fail) : entriesOf(config);
}
