import { invalid } from '../config/faults.js';
import { findMark, markOf, setMark } from '../config/mark.js';
import { isProbe } from '../config/props.js';
import { read } from '../config/read.js';
import { isStandIn } from '../config/store.js';
import { isObject } from '../config/values.js';
import { fieldSlot, type Locator } from './field.js';

/** A Proxy of `object` on which a field that is absent or `undefined` reads the entry of its name. */
export function fieldProxy(object: unknown, locate: Locator): object {
  if (!isObject(object)) throw invalid('proxy() was given no object', 'Pass one.');
  // An absent field shows itself only when read, so the names that order disposal grow as they are met.
  const names = new Set(findMark(object)?.names);
  for (const [key, field] of Object.entries(Object.getOwnPropertyDescriptors(object))) {
    if (isBlank(field)) names.add(key);
  }
  setMark(object, { ...findMark(object), names });

  const proxy: object = new Proxy(object, {
    get(target, key, receiver: object) {
      const value: unknown = Reflect.get(target, key, receiver);
      if (value !== undefined || isProbe(key)) return value;
      const store = locate(proxy);
      if (!store.table.slots.has(key) && !isStandIn(store)) return undefined;
      names.add(key);
      return read(store, fieldSlot(store, key));
    },
    // Keeps injected values out of JSON and spreads.
    getOwnPropertyDescriptor(target, key) {
      const field = Reflect.getOwnPropertyDescriptor(target, key);
      return field?.configurable && isBlank(field) ? { ...field, enumerable: false } : field;
    },
  });
  if (!Object.isExtensible(object)) setMark(proxy, markOf(object) as never);
  return proxy;
}

function isBlank(field: PropertyDescriptor): boolean {
  return field.value === undefined && !field.get;
}
