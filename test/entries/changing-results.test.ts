// A factory that has made a plain object may next make one that looks the same, and is not plain.
import { createConfig, provided, scoped, transient } from 'lazywire';
import { describe, expect, test, vi } from 'vitest';
import { appWith, collectGarbage } from '../support/helpers.js';

describe.each([
  ['scoped', scoped],
  ['transient', transient],
])("Ann's object, from a %s factory, keeps to her scope", (_, kind) => {
  function wire(first) {
    const make = vi.fn(first);
    const app = appWith({ user: provided(), cart: kind(() => make()) });
    for (const user of ['cy', 'di']) app.config.scope({ user }).get('cart');
    return {
      app,
      addField: (prototype) => Object.defineProperty(prototype, 'user', app.inject(prototype, 'user', {})),
      readAsBob(next = first) {
        make.mockImplementation(next);
        const cart = app.config.scope({ user: 'ann' }).get('cart');
        return app.run(app.config.scope({ user: 'bob' }), () => cart.user);
      },
    };
  }

  test('after literals, where it inherits its field from one', () => {
    const prototype = {};
    const { addField, readAsBob, app } = wire(() => ({}));
    addField(prototype);
    app.config.scope({ user: 'ed' }).get('cart');
    expect(readAsBob(() => Object.create(prototype))).toBe('ann');
  });

  test('where its class was given the field later', () => {
    class Cart {}
    const { addField, readAsBob } = wire(() => new Cart());
    addField(Cart.prototype);
    expect(readAsBob()).toBe('ann');
  });

  test('where it is of another class', () => {
    class Cart {}
    const { addField, readAsBob, app } = wire(() => new Map());
    addField(Cart.prototype);
    app.config.scope({ user: 'ed' }).get('cart');
    expect(readAsBob(() => new Cart())).toBe('ann');
  });

  test('where it is of an heir that names the same constructor', () => {
    class Plain {}
    const prototype = Object.create(Plain.prototype);
    const { addField, readAsBob, app } = wire(() => new Plain());
    addField(prototype);
    app.config.scope({ user: 'ed' }).get('cart');
    expect(readAsBob(() => Object.create(prototype))).toBe('ann');
  });

  test('where a mixin gave its class the field later', () => {
    class Cart {}
    const mixin = {};
    const { addField, readAsBob, app } = wire(() => new Cart());
    addField(mixin);
    app.config.scope({ user: 'ed' }).get('cart');
    Object.defineProperties(Cart.prototype, Object.getOwnPropertyDescriptors(mixin));
    expect(readAsBob()).toBe('ann');
  });

  test('where it is of another class, to which a mixin copied only the getter', () => {
    class Cart {}
    const mixin = {};
    const { addField, readAsBob, app } = wire(() => new Map());
    addField(mixin);
    Object.defineProperty(Cart.prototype, 'user', Object.getOwnPropertyDescriptor(mixin, 'user'));
    app.config.scope({ user: 'ed' }).get('cart');
    const makeCart = () => new Cart();
    expect([readAsBob(makeCart), readAsBob(makeCart)]).toEqual(['ann', 'ann']);
  });

  test('after a Proxy that throws on an unknown key', () => {
    const refuse = () => {
      throw new Error('No such variable.');
    };
    const env = new Proxy({}, { get: refuse });
    class Cart {}
    const { addField, readAsBob, app } = wire(() => env);
    addField(Cart.prototype);
    expect(app.config.scope({ user: 'ed' }).get('cart') === env).toBe(true);
    expect(readAsBob(() => new Cart())).toBe('ann');
  });

  test('where the factory copies a mixin onto the object itself', () => {
    class Cart {}
    const mixin = {};
    const { addField, readAsBob, app } = wire(() => new Cart());
    addField(mixin);
    app.config.scope({ user: 'ed' }).get('cart');
    const mix = () => Object.defineProperties(new Cart(), Object.getOwnPropertyDescriptors(mixin));
    expect(readAsBob(mix)).toBe('ann');
  });

  test('where a mixin is copied onto the object afterwards', () => {
    class Cart {}
    const mixin = {};
    const { addField, app } = wire(() => new Cart());
    [Cart.prototype, mixin].forEach(addField);
    const cart = app.config.scope({ user: 'ann' }).get('cart');
    Object.defineProperties(cart, Object.getOwnPropertyDescriptors(mixin));
    expect(app.run(app.config.scope({ user: 'bob' }), () => cart.user)).toBe('ann');
  });

  test('where it binds every method of its class, as auto-bind does', () => {
    class Cart {
      constructor() {
        for (const key of Reflect.ownKeys(Cart.prototype)) {
          const { value } = Object.getOwnPropertyDescriptor(Cart.prototype, key);
          if (key !== 'constructor' && typeof value === 'function') this[key] = value.bind(this);
        }
      }
    }
    const { addField, readAsBob } = wire(() => new Cart());
    addField(Cart.prototype);
    expect(readAsBob()).toBe('ann');
  });

  test.each([
    ['a proxy', (cart) => cart],
    ['a frozen proxy', Object.freeze],
  ])('where it is %s of the same class', (_, prepare) => {
    class Cart {}
    const { app, readAsBob } = wire(() => new Cart());
    expect(readAsBob(() => app.proxy(prepare(new Cart())))).toBe('ann');
  });
});

test('a promise that is a literal is watched, after a plain literal', async () => {
  const real = Promise.resolve('the value');
  const promise = { then: real.then.bind(real), [Symbol.toStringTag]: 'Promise' };
  const dispose = vi.fn();
  const config = createConfig({
    given: provided(),
    row: scoped(({ given }) => (given ? {} : promise), { dispose }),
  });
  config.scope({ given: true }).get('row');
  const scope = config.scope({ given: false });
  scope.get('row');
  await scope.dispose();
  expect(dispose.mock.calls).toEqual([['the value']]);
});

test("a transient entry's promise is watched, after a plain result of the same class", async () => {
  class Result {}
  const make = vi.fn(() => new Result());
  const app = appWith({ user: provided(), cart: transient(() => make()) });
  class Cart {
    @app.inject accessor user;
  }
  const ann = app.config.scope({ user: 'ann' });
  [ann.get('cart'), ann.get('cart')];
  const real = Promise.resolve(new Cart());
  make.mockReturnValue(
    Object.assign(new Result(), { then: real.then.bind(real), [Symbol.toStringTag]: 'Promise' }),
  );
  const cart = await ann.get('cart');
  expect(app.run(app.config.scope({ user: 'bob' }), () => cart.user)).toBe('ann');
});

test('an object of app.proxy, whose class has no sign of fields, gains one symbol too', () => {
  const app = appWith({ user: provided(), cart: transient(() => app.proxy({})) });
  expect(Reflect.ownKeys(app.config.scope().get('cart')).map((key) => typeof key)).toEqual(['symbol']);
});

test('an entry keeps nothing of a container that has gone', async () => {
  const entry = transient(({ Type }) => new Type());
  const gone = new WeakRef(createConfig({ Type: class {}, entry }).get('entry').constructor);
  await collectGarbage();
  expect(gone.deref()).toBeUndefined();
  expect(createConfig({ Type: Map, entry }).get('entry')).toEqual(new Map());
});

test('a transient entry keeps nothing of the scope that first read it', async () => {
  const config = createConfig({ user: provided(), name: transient(({ user }) => user.name) });
  const user = new WeakRef({ name: 'Ann' });
  expect(config.scope({ user: user.deref() }).get('name')).toBe('Ann');
  await collectGarbage();
  expect(user.deref()).toBeUndefined();
  expect(config.scope({ user: { name: 'Bob' } }).get('name')).toBe('Bob');
});
