// One decorator for both ways in which TypeScript compiles them.
import { assertName, fault, invalid, readOnly } from '../config/faults.js';
import { markOf, setMark } from '../config/mark.js';
import type { Getter } from './field.js';
import { withKindCheck } from './kinds.js';
import { definesField } from './shadowing.js';

type Member = string | symbol | DecoratorContext;
/** Babel passes a field's initial value along. */
type Descriptor = PropertyDescriptor & { initializer?: (() => unknown) | null };

/** A decorator, bare or called with a name, whose fields read through `getterFor(name)`. */
export function createDecorator(getterFor: (name: string) => Getter): unknown {
  const decorate = (
    given: string | undefined,
    target: object,
    member?: Member,
    descriptor?: Descriptor,
  ): unknown => {
    const isStandard = typeof member === 'object';
    // A legacy method has a value, a lone getter has no setter, and a parameter comes with its index.
    const isField = isStandard
      ? member.kind === 'accessor' || member.kind === 'field'
      : member !== undefined && (descriptor === undefined || isFieldDescriptor(descriptor));
    if (!isField) throw invalid('Only a field can be injected', 'Write @inject accessor name!: Type.');

    const key = isStandard ? member.name : member;
    const name =
      given ?? ((isStandard && 'private' in member && member.private ? String(key).slice(1) : key) as string);
    assertName(name);
    return isStandard
      ? decorateStandard(member, name, getterFor(name))
      : decorateLegacy(target, key as string | symbol, descriptor, name, getterFor(name));
  };

  return (...args: [object | string, Member?, Descriptor?]): unknown => {
    const [first, ...rest] = args;
    if (rest.length || typeof first === 'function') return decorate(undefined, first as object, ...rest);
    assertName(first);
    return decorate.bind(undefined, first as string);
  };
}

function isFieldDescriptor(descriptor: Descriptor): boolean {
  return (
    typeof descriptor === 'object' &&
    typeof descriptor.value !== 'function' &&
    !descriptor.get === !descriptor.set
  );
}

function decorateStandard(context: DecoratorContext, name: string, get: Getter): unknown {
  const isLive = context.kind === 'accessor';
  function init(this: object, initial: unknown): unknown {
    // The initial value would look like a default, and never be one.
    if (initial !== undefined) throw readOnly(name);
    if (!isLive) return get.call(this);
    // A standard decorator is not told its class, so the first instance has to show it.
    if (typeof this === 'object' && !markOf(this)?.names.has(name)) {
      addName(Object.getPrototypeOf(this) as object, name);
    }
    return undefined;
  }
  return isLive ? { ...accessors(name, get), init } : init;
}

function decorateLegacy(
  target: object,
  key: string | symbol,
  descriptor: Descriptor | undefined,
  name: string,
  get: Getter,
): PropertyDescriptor {
  // Babel gives every static field an initializer, which returns the value that the field has by now.
  const initial =
    typeof target === 'function' ? descriptor?.initializer?.() : (descriptor?.initializer ?? undefined);
  if (initial !== undefined || descriptor?.value !== undefined) throw readOnly(name);
  const checked = withKindCheck(get, target, key, name);
  if (typeof target === 'object') {
    assertNotShadowed(target, key, name, !!descriptor);
    addName(target, name);
    if (!descriptor) offerAsStatic(target.constructor, key, checked);
  }
  return { ...accessors(name, checked), configurable: true, enumerable: false };
}

/**
 * Before version 7, tsc passes a `declare static` field off as an instance's, which would leave it
 * `undefined`. So the class gets the getter too, and gives way to any static of the user's own.
 */
function offerAsStatic(type: object, key: string | symbol, get: Getter): void {
  if (key in type) return;
  Reflect.defineProperty(type, key, {
    get,
    set(this: object, value: unknown) {
      Object.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true });
    },
    configurable: true,
  });
}

/** Base classes count too. With a descriptor, the class itself defines whatever the decorator returns. */
function assertNotShadowed(
  prototype: object,
  key: string | symbol,
  name: string,
  hasDescriptor: boolean,
): void {
  let type: unknown = hasDescriptor ? Object.getPrototypeOf(prototype.constructor) : prototype.constructor;
  for (; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    if (typeof key === 'string' && definesField(Function.prototype.toString.call(type), key)) {
      const fact = `The compiler defines ${type.name}.${key} on each instance, which hides the injected field`;
      const cure = `Write "declare ${key}: Type", or turn useDefineForClassFields off.`;
      throw fault('SHADOWED_FIELD', fact, cure, name);
    }
  }
}

function accessors(name: string, get: Getter): { get: Getter; set: () => never } {
  return {
    get,
    set() {
      throw readOnly(name);
    },
  };
}

function addName(prototype: object, name: string): void {
  setMark(prototype, { names: new Set(markOf(prototype)?.names).add(name) });
}
