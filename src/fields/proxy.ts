import { isProbe } from '../config/probes.js';
import { invalid } from '../engine/faults.js';
import { currentFrame } from '../engine/frames.js';
import type { Store } from '../engine/model.js';
import { outliving, readIn } from '../engine/read.js';
import { isObject } from '../engine/values.js';
import * as say from '../messages/say.js';
import { ensureMark, setMark } from '../ownership/marks.js';
import { expectFields } from './classes.js';
import { fieldSlot, type Host, locate } from './field.js';

/** A Proxy of `object` on which a field that is absent or `undefined` reads the entry of its name. */
export function fieldProxy(app: Host, object: unknown): object {
  if (!isObject(object)) throw invalid(say.NOTHING_TO_PROXY);
  expectFields();
  const storeFor = (name: string): Store => outliving(locate(app, proxy, name, currentFrame()), name);
  const has = (name: string): boolean => {
    const { table, disposed } = storeFor(name);
    // An app that was disposed before it was built cannot say which names exist.
    return table.slots.has(name) || (disposed && !table.slots.size);
  };
  const proxy: object = new Proxy(object, {
    get(target, key, receiver: object) {
      const value: unknown = Reflect.get(target, key, receiver);
      if (value !== undefined || isProbe(key, has) || !has(key as string)) return value;
      const store = storeFor(key as string);
      names.add(key as string);
      return readIn(currentFrame(), store, fieldSlot(store, key as string), {});
    },
    // Keeps injected values out of JSON and spreads.
    getOwnPropertyDescriptor(target, key) {
      const field = Reflect.getOwnPropertyDescriptor(target, key);
      return field?.configurable && isBlank(field) ? { ...field, enumerable: false } : field;
    },
  });

  // An absent field shows itself only when read, so the names that order disposal grow as they are met.
  const mark = ensureMark(object) ?? setMark(object, { marked: object, names: new Set() });
  const names = (mark.names = new Set(mark.names));
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    if (isBlank(field)) names.add(key);
  }
  setMark(proxy, mark);
  return proxy;
}

function isBlank(field: PropertyDescriptor): boolean {
  return field.value === undefined && !field.get;
}
