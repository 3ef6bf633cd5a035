import { contentsOf, isStore } from '../config/properties.js';
import { addEntries, copyEntries } from '../config/table.js';
import { failure, invalid } from '../engine/faults.js';
import { createFrame, within } from '../engine/frames.js';
import type { Frame, Table } from '../engine/model.js';
import { isPromise } from '../engine/values.js';
import * as say from '../messages/say.js';
import type { Choice } from './flavours.js';

/**
 * Calls a flavour and copies its entries into `table`. The frame is a new one: work that the flavour starts
 * must not belong to the request that happened to read first.
 */
export function loadFlavour(
  { name, flavour }: Choice,
  table: Table,
  frame: Frame = createFrame(),
): Table | Promise<Table> {
  const fail = (cause: unknown): never => {
    throw failure(cause, undefined, say.threw(say.flavour(name)));
  };
  const fill = (config: unknown): Table => {
    const contents = contentsOf(config, say.resultOf(name));
    if (!isStore(contents)) return addEntries(table, contents);
    if (contents.starts ?? contents.parent) throw invalid(say.cannotCopy(name));
    return copyEntries(table, contents.table);
  };
  let config: unknown;
  try {
    config = within(frame, flavour);
  } catch (cause) {
    fail(cause);
  }
  return isPromise(config) ? config.then(fill, fail) : fill(config);
}
