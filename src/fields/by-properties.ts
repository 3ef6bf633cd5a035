import { invalid, missing } from '../config/faults.js';
import { propertiesOf, PropertiesView } from '../config/properties.js';
import { read } from '../config/read.js';
import { Recipe } from '../config/recipe.js';
import { createDecorator } from './decorator.js';
import { fieldSlot } from './field.js';
import type { Decorator, Own } from './types.js';

function readOwn(object: object, name: string): unknown {
  const properties = propertiesOf(object, `The object with the field "${name}"`);
  const store = PropertiesView.storeOf(properties);
  if (store) return read(store, fieldSlot(store, name));
  if (!properties.has(name)) throw missing(name, properties.keys());
  const value = properties.get(name);
  if (value instanceof Recipe) {
    throw invalid(`A plain Map cannot build "${name}"`, 'Use createConfig(map).properties.', name);
  }
  return value;
}

/**
 * In a class that implements `Config`, makes a field read the entry of its name from the object's own
 * `properties`. `@byProperties('name')` reads that entry instead. No app is needed.
 */
export const byProperties = /* @__PURE__ */ createDecorator(
  (name) =>
    function () {
      return readOwn(this, name);
    },
) as Decorator<Own>;
