// Stubs and overrides on top of one another: what they share, and which of them leftover work reads.
import { lazy, modify, provide, transient } from 'lazywire';
import { override, stub } from 'lazywire/testing';
import { describe, expect, test } from 'vitest';
import { appWith, deferred, outcome, thrown, worded } from '../support/helpers.js';
import { wireIn } from '../support/wiring.js';

describe('an entry that an outer stub has built', () => {
  const db = lazy(({ url }) => ({ url }));

  test.each([
    ['the same value', 'a', 'a', true],
    ['another value', 'a', 'b', false],
    ['an entry in place of undefined', undefined, lazy(() => 'b'), false],
    ['undefined in place of an entry', lazy(() => 'a'), undefined, false],
    ['another entry', lazy(() => 'a'), lazy(() => 'a'), false],
  ])('where the inner one gives what it read %s', async (_, outer, inner, isShared) => {
    const app = appWith({});
    using _outer = stub(app, { url: outer, db });
    const built = app.get('db');
    expect((await stub(app, { url: inner }, () => app.get('db'))) === built).toBe(isShared);
  });

  test('is built again, with all that read it, where the entry that it wraps read a replaced name', async () => {
    const app = appWith({});
    using _base = stub(app, {
      url: 'a',
      db,
      users: lazy(({ db }) => [db.url]),
      orders: lazy(({ db }) => [db.url]),
    });
    using _outer = stub(app, { db: modify((db) => ({ ...db })) });
    const read = () => [app.get('users'), app.get('orders'), app.get('db')];
    const before = read();
    expect(await stub(app, { url: 'b' }, read)).toEqual([['b'], ['b'], { url: 'b' }]);
    expect((await stub(app, {}, read)).map((value, index) => value === before[index])).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("is kept where its transient helper's optional field names no entry", () => {
    const app = appWith({});
    class Helper {
      @app.inject.optional accessor metrics;
    }
    using _outer = stub(app, {
      helper: transient(() => new Helper()),
      job: lazy(({ helper }) => ({ helper })),
    });
    const job = app.get('job');
    using _inner = stub(app, { log: 'fake' });
    expect(app.get('job')).toBe(job);
  });

  test('is not kept once the stub that gave what it read is restored', async () => {
    const app = appWith({});
    const base = stub(app, { url: 'a' });
    using _ = stub(app, { db });
    app.get('db');
    await base.restore();
    expect(thrown(() => app.get('db'))).toMatchObject({ code: 'MISSING', path: ['db', 'url'] });
  });
});

describe('work that a shared factory left running', () => {
  function wire() {
    const [app, go] = [appWith({ name: 'app' }), deferred()];
    const job = lazy(() => [go.promise.then(() => outcome(() => app.get('name')))]);
    return { app, job, finish: ([work]) => (go.resolve(), work) };
  }

  test("reads a later handle, where it is an earlier handle's", async () => {
    const { app, job, finish } = wire();
    using _outer = stub(app, { name: 'outer', job });
    const work = app.get('job');
    using _inner = stub(app, { name: 'inner' });
    expect(await finish(work)).toBe('inner');
  });

  test('follows its own handle when one beneath is restored', async () => {
    const { app, job, finish } = wire();
    using _base = stub(app, { name: 'base' });
    const middle = stub(app, { name: 'middle' });
    using _top = stub(app, { job });
    const work = app.get('job');
    await middle.restore();
    expect(await finish(work)).toBe('base');
  });

  test("keeps to a callback's stub, over a handle", async () => {
    const { app, job, finish } = wire();
    using _ = stub(app, { name: 'handle' });
    expect(await stub(app, { name: 'callback', job }, () => finish(app.get('job')))).toBe('callback');
  });

  test.each([false, true])("keeps to a copy, whether or not that is a stub's (%s)", async (isStubbed) => {
    const { app, job, finish } = wire();
    using _outer = isStubbed ? stub(app, { name: 'outer' }) : undefined;
    const work = app.config.with({ name: 'copy', job }).get('job');
    using _inner = stub(app, { name: 'inner' });
    expect(await finish(work)).toBe('copy');
  });
});

test("another test's copy gives way to an override that has one of its own beneath", async () => {
  const { app } = wireIn('standard', (Service) => ({ service: lazy(() => new Service()) }));
  const service = await override(app, {}, () => app.config.with({ log: 'first test' }).get('service'));
  using _outer = override(app, {});
  using _inner = override(app, { log: 'second test' });
  expect(service.log).toBe('second test');
});

test('an app with no entries, or one that was built and disposed, can be overridden', async () => {
  const [empty, ended] = [appWith({}), appWith({ name: 'own' })];
  ended.get('name');
  await ended.dispose();
  expect(await override(empty, { name: 'new' }, () => empty.get('name'))).toBe('new');
  expect(await override(ended, {}, () => ended.get('name'))).toBe('own');
});

test.each([stub, override])('a handle inside a run is refused by name', (put) => {
  const app = appWith({});
  const { message } = thrown(() => app.run(app.config, () => put(app, {})));
  expect(message).toEqual(worded(expect.stringContaining(`${put === stub ? 'stub' : 'override'}(`)));
});

test("a stub's shared factory may use a scope of its own, though the stub has no per-scope entry", async () => {
  const app = appWith({});
  const job = lazy((_, config) => {
    const scope = config.scope();
    provide(scope, { user: 'job' });
    return scope.get('user');
  });
  expect(await stub(app, { job }, () => app.get('job'))).toBe('job');
});
