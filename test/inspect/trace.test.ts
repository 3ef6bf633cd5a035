import { awaited, createApp, createConfig, lazy, modify, provided, scoped, transient } from 'lazywire';
import { status, trace, verify } from 'lazywire/inspect';
import * as lite from 'lazywire/lite';
import { describe, expect, test, vi } from 'vitest';
import {
  appWith,
  deferred,
  nextTask,
  outcome,
  rejection,
  resource,
  thrown,
  worded,
} from '../support/helpers.js';

const passOn = (_, build) => build();

/** An `around` that records when each run begins and ends. For a promise, it returns another promise. */
function recorder() {
  const events = [];
  function around({ name, lifetime }, build) {
    events.push(`${lifetime} ${name}`);
    const end = () => events.push(`end ${name}`);
    const result = build();
    return result instanceof Promise ? result.finally(end) : (end(), result);
  }
  return { events, around };
}

test('each run of a factory goes through `around`, and each entry keeps its lifetime', () => {
  const { events, around } = recorder();
  const original = createConfig({
    url: 'url',
    user: provided(),
    db: lazy(({ url }) => [url]),
    cart: scoped(({ db, user }, container) => ({ db, user, container })),
    id: transient(() => NaN),
  });
  const config = trace(original, around);
  expect([status(config), events]).toEqual([status(original), []]);

  const [ann, bob] = ['Ann', 'Bob'].map((user) => config.scope({ user }));
  expect(ann.get('cart')).toBe(ann.get('cart'));
  expect(bob.get('cart').container).toBe(bob);
  expect(bob.get('cart').db).toBe(ann.get('cart').db);
  expect([config.get('id'), config.get('id'), config.get('id')]).toEqual([NaN, NaN, NaN]);
  expect(original.get('db')).not.toBe(config.get('db'));
  expect(events.join(', ')).toBe(
    'scoped cart, lazy db, end db, end cart, scoped cart, end cart' + ', transient id, end id'.repeat(3),
  );
});

test.each([
  ['a flavour', (config) => config],
  ['an async flavour', async (config) => config],
])('as the result of %s, a run does not include the wait for `after`', async (_, give) => {
  const { events, around } = recorder();
  const app = createApp();
  const config = createConfig({
    server: awaited(({ db }) => `server on ${db}`, { after: ['db'] }),
    db: awaited(async () => (await nextTask(), 'db')),
  });
  app.configure(() => give(trace(config, around)));
  await app.start();
  expect(app.props.server).toBe('server on db');
  expect(events).toEqual(['awaited db', 'end db', 'awaited server', 'end server']);
  expect((await verify(app)).graph.edges).toEqual([{ from: 'server', to: 'db', by: 'factory' }]);
});

test('`dispose`, `disposeFirst` and `outside` hold', async () => {
  const closed = [];
  const config = trace(
    createConfig({
      server: awaited(() => 'server', { disposeFirst: true, dispose: (name) => closed.push(name) }),
      db: lazy(async () => resource(closed, 'db')),
      queue: lazy(async (props) => (await undefined, await props.db, resource(closed, 'queue'))),
      borrowed: lazy(() => resource(closed, 'borrowed'), { dispose: false }),
      log: scoped(() => 'own', { outside: 'borrowed' }),
    }),
    recorder().around,
  );
  await config.start();
  await config.get('queue');
  expect(config.get('log').name).toBe('borrowed');
  await config.dispose();
  expect(closed).toEqual(['server', 'queue', 'db']);
});

test('`timeoutMs` holds, and a late value is disposed once', async () => {
  const [closed, late] = [[], deferred()];
  const config = trace(
    createConfig({ db: awaited(() => late.promise, { timeoutMs: 1 }) }),
    recorder().around,
  );
  expect(await rejection(config.start())).toMatchObject({ path: ['db'], cause: { name: 'TimeoutError' } });
  late.resolve(resource(closed, 'db'));
  await nextTask();
  expect(closed).toEqual(['db']);
});

test("a scope does not dispose the result of a plain value's promise", async () => {
  const closed = [];
  const entries = { client: Promise.resolve(resource(closed, 'client')), db: scoped(({ client }) => client) };
  const scope = trace(createConfig(entries), recorder().around).scope();
  await scope.get('db');
  await scope.dispose();
  expect(closed).toEqual([]);
});

test("start does not wait for a plain value's promise", async () => {
  const entries = { ended: deferred().promise, db: awaited(() => 'db', { after: ['ended'] }) };
  const config = trace(createConfig(entries), passOn);
  await config.start();
  expect(config.get('db')).toBe('db');
});

test("where `around` calls build() from a queue, the factory's reads still have its path", async () => {
  const queue = [];
  const around = (_, build) => new Promise((resolve) => queue.push(() => resolve(build())));
  const config = trace(createConfig({ db: lazy(async () => config.get('url')) }), around);
  const db = config.get('db');
  queue.pop()();
  expect(await rejection(db)).toMatchObject({ code: 'MISSING', path: ['db', 'url'] });
});

test('a thenable is left alone, unless the entry is awaited, and then it runs once', async () => {
  const query = { then: vi.fn((resolve) => resolve('rows')) };
  const config = trace(
    createConfig({ query: lazy(() => query), rows: awaited(() => query) }),
    recorder().around,
  );
  expect(config.get('query')).toBe(query);
  await config.start();
  expect([config.get('rows'), query.then.mock.calls.length]).toEqual(['rows', 1]);
});

test("an object's fields stay bound to the scope that made it", () => {
  const app = createApp();
  class Cart {
    @app.inject accessor user;
  }
  app.configure(() => trace(createConfig({ user: provided(), cart: scoped(() => new Cart()) }), passOn));
  const { cart } = app.config.scope({ user: 'Ann' }).props;
  expect(app.run(app.config.scope({ user: 'Bob' }), () => cart.user)).toBe('Ann');
});

describe('with modify', () => {
  const loud = modify((text) => `${text}!`);

  test.each([
    ['lazy', lazy(() => 'a'), 3],
    ['scoped', scoped(() => 'a'), 3],
    ['transient', transient(() => 'a'), 3],
    ['awaited', awaited(({ b }) => b, { after: ['b'] }), 3],
    ['lazy', 'a', 2],
    ['scoped', provided(), 2],
  ])('each wrapper is a run of its own, as is the original: %s (%#)', async (lifetime, a, runs) => {
    const { events, around } = recorder();
    const config = createConfig({ a, b: awaited(async () => 'a') })
      .with({ a: loud })
      .with({ a: loud });
    const scope = trace(config, around)
      .with({})
      .scope(a.lifetime === 'provided' ? { a: 'a' } : {});
    await scope.start('a');
    expect(scope.get('a')).toBe('a!!');
    expect(events.filter((event) => event === `${lifetime} a`).length).toBe(
      lifetime === 'transient' ? 2 * runs : runs,
    );
  });

  test('what is added to the copy later is not traced', () => {
    const { events, around } = recorder();
    const config = trace(createConfig({ a: lazy(() => 'a') }), around).with({
      a: loud,
      b: lazy(({ a }) => a),
    });
    expect([config.get('b'), events]).toEqual(['a!', ['lazy a', 'end a']]);
  });

  test('a traced config can be traced again', () => {
    const [inner, outer] = [recorder(), recorder()];
    const config = createConfig({ a: lazy(() => 'a') }).with({ a: loud });
    expect(trace(trace(config, inner.around), outer.around).get('a')).toBe('a!');
    const events = ['lazy a', 'lazy a', 'end a', 'end a'];
    expect([inner.events, outer.events]).toEqual([events, events]);
  });
});

test('a hand-written config can be traced', () => {
  const { events, around } = recorder();
  expect(trace({ properties: new Map([['a', lazy(() => 1)]]) }, around).get('a')).toBe(1);
  expect(events).toEqual(['lazy a', 'end a']);
});

test('for async factories, `around` may be async and call build() later', async () => {
  const entries = { secrets: lazy(async () => 'key'), db: awaited(({ secrets }) => secrets) };
  const config = trace(createConfig(entries), async (_, build) => (await nextTask(), await build()));
  await config.start();
  expect(config.get('db')).toBe('key');
});

describe('failures', () => {
  const cause = new Error('No luck');
  const fail = () => {
    throw cause;
  };

  test("a factory's error keeps its code and path", () => {
    const config = trace(
      createConfig({
        top: lazy(({ db }) => db),
        db: lazy(fail),
        loop: lazy(({ loop }) => loop),
        kept: lazy(({ user }) => user),
        user: provided(),
      }),
      passOn,
    );
    expect(thrown(() => config.get('top'))).toMatchObject({
      code: 'FACTORY_FAILED',
      path: ['top', 'db'],
      cause,
    });
    expect(['loop', 'kept'].map((name) => outcome(() => config.get(name)))).toEqual(['CYCLE', 'CAPTIVE']);
  });

  test.each([lazy, scoped, transient, awaited])(
    "an `around` that throws is its factory's failure (%#)",
    async (kind) => {
      const around = vi.fn(passOn).mockImplementationOnce(fail);
      const scope = trace(createConfig({ db: kind(() => 'db') }), around).scope();
      expect(await rejection(scope.start('db'))).toMatchObject({
        code: 'FACTORY_FAILED',
        path: ['db'],
        cause,
      });
      await scope.start('db');
      expect(scope.get('db')).toBe('db');
    },
  );

  test.each([
    ['throws', lazy, (_, build) => (build(), fail())],
    ['throws', awaited, (_, build) => (build(), fail())],
    ['rejects', awaited, (_, build) => build().then(fail)],
  ])('where `around` %s after build(), the value is disposed (%#)', async (_, kind, around) => {
    const closed = [];
    const config = trace(createConfig({ db: kind(() => resource(closed, 'db')) }), around);
    expect(await rejection(config.start('db'))).toMatchObject({
      code: 'FACTORY_FAILED',
      path: ['db'],
      cause,
    });
    await nextTask();
    await config.dispose();
    expect(closed).toEqual(['db']);
  });

  test('where `around` throws, no transient value is disposed, nor an entry that was not built', async () => {
    const closed = [];
    const entries = {
      query: transient(() => resource(closed, 'query')),
      db: lazy(() => 'db', { dispose: (db) => closed.push(db) }),
    };
    const config = trace(createConfig(entries), ({ name }, build) => (name === 'query' && build(), fail()));
    expect(['query', 'db'].map((name) => outcome(() => config.get(name)))).toEqual(
      Array(2).fill('FACTORY_FAILED'),
    );
    await nextTask();
    await config.dispose();
    expect(closed).toEqual([]);
  });

  test("where `around` throws, another entry's object is not disposed", async () => {
    const closed = [];
    const entries = { db: lazy(() => resource(closed, 'db')), alias: scoped(({ db }) => db) };
    const config = trace(createConfig(entries), ({ name }, build) =>
      name === 'db' ? build() : (build(), fail()),
    );
    expect(outcome(() => config.scope().get('alias'))).toBe('FACTORY_FAILED');
    await nextTask();
    expect(closed).toEqual([]);
  });

  test('an `around` cannot swallow a rejection', async () => {
    const config = trace(createConfig({ db: awaited(async () => fail()) }), (_, build) =>
      build().catch(() => {}),
    );
    expect(await rejection(config.start())).toMatchObject({ code: 'FACTORY_FAILED', cause });
  });
});

describe('bad input', () => {
  const refusal = (words) => ({ code: 'INVALID', message: worded(expect.stringContaining(words)) });

  test.each([
    ['has no return', lazy, (_, build) => void build(), 1],
    ['has no return', awaited, (_, build) => void build(), 1],
    ['does not call build()', lazy, () => {}, 0],
    ['does not call build()', awaited, async () => {}, 0],
    ['returns build itself', lazy, (_, build) => build, 0],
    ['is async', lazy, async (_, build) => build(), 1],
    ['is async, and calls build() late', lazy, async (_, build) => (await undefined, build()), 0],
    ["drops a promise's value", awaited, (_, build) => build().then(() => {}), 1],
  ])('an `around` that %s is refused, and leaves nothing open (%#)', async (_, kind, around, runs) => {
    const closed = [];
    const factory = vi.fn(() => resource(closed, 'db'));
    expect(await rejection(trace(createConfig({ db: kind(factory) }), around).start('db'))).toMatchObject({
      ...refusal('did not return what build() returned for "db"'),
      path: ['db'],
    });
    await nextTask();
    expect([factory.mock.calls.length, closed.length]).toEqual([runs, runs]);
  });

  test.each([
    [undefined, 'The first argument of trace() is not a Config'],
    [{ db: lazy(() => 1) }, 'The first argument of trace() is not a Config'],
    [Promise.resolve(createConfig({})), 'The first argument of trace() is not a Config'],
    [appWith({}), 'Call it in the flavour'],
    [createConfig({}).scope(), 'trace() was given a scope'],
    [lite.createConfig({}), "Change the imports of 'lazywire/lite' to 'lazywire'"],
    [lite.createApp(), "Change the imports of 'lazywire/lite' to 'lazywire'"],
  ])('a wrong first argument is refused (%#)', (config, words) => {
    expect(thrown(() => trace(config, passOn))).toMatchObject(refusal(words));
  });

  test.each([undefined, {}])('%j is no `around`', (around) => {
    expect(thrown(() => trace(createConfig({}), around))).toMatchObject(
      refusal('The second argument of trace() is not a function'),
    );
  });
});
