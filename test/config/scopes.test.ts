import { awaited, createConfig, lazy, modify, provided, scoped, transient } from 'lazywire';
import { describe, expect, test } from 'vitest';
import {
  appWith,
  collectGarbage,
  deferred,
  isFullBuild,
  nextTask,
  outcome,
  rejection,
  resource,
  thrown,
  worded,
} from '../support/helpers.js';

describe('scope', () => {
  const wire = () =>
    createConfig({ user: provided(), db: lazy(() => ({})), repo: scoped(({ db, user }) => ({ db, user })) });

  test('it shares lazy values and builds its own scoped ones', () => {
    const config = wire();
    const [a, b] = ['a', 'b'].map((user) => config.scope({ user }));
    expect([a.get('repo').user, b.get('repo').user]).toEqual(['a', 'b']);
    expect(a.props.repo).toBe(a.get('repo'));
    expect(a.get('repo').db).toBe(b.get('repo').db);
  });

  test('a nested scope inherits what was supplied, and not what was built', () => {
    const outer = wire().scope({ user: 'a' });
    expect(outer.get('repo')).not.toBe(outer.scope().get('repo'));
    expect([outer.scope().get('user'), outer.scope({ user: 'b' }).get('user')]).toEqual(['a', 'b']);
    expect(wire().scope({ repo: 'given' }).scope().get('repo')).toBe('given');
  });

  test('a supplied undefined is a value, and an unsupplied or unknown name is MISSING', () => {
    expect(wire().scope({ user: undefined }).get('user')).toBeUndefined();
    expect(thrown(() => wire().scope().get('repo'))).toMatchObject({
      code: 'MISSING',
      path: ['repo', 'user'],
    });
    expect(thrown(() => wire().scope({ usr: 1 })).message).toEqual(
      worded(expect.stringContaining('Did you mean "user"?')),
    );
  });

  test.each(['user', 'repo'])('%s is NO_SCOPE outside one', (name) => {
    expect(thrown(() => wire().get(name))).toMatchObject({ code: 'NO_SCOPE', path: [name] });
  });

  test('modify wraps a supplied value', () => {
    const config = wire().with({ user: modify((user) => user.toUpperCase()) });
    expect(config.scope({ user: 'a' }).get('user')).toBe('A');
  });

  test('100,000 scopes that are never disposed are all collected', async () => {
    const app = appWith(() => ({
      user: provided(),
      shared: lazy(() => new Service()),
      job: scoped(({ shared }) => Object.assign(new Service(), resource([], shared.user))),
    }));
    class Service {
      @app.inject accessor user;
    }
    const references = Array.from({ length: 100_000 }, (_, user) => {
      const scope = app.config.scope({ user });
      app.run(scope, () => scope.get('job'));
      return new WeakRef(scope);
    });
    await collectGarbage();
    expect(references.filter((reference) => reference.deref()).length).toBe(0);
    expect(app.get('shared')).toBeInstanceOf(Service);
  });
});

describe('CAPTIVE', () => {
  test('it names the service and the tenant, even where the scope has built it already', () => {
    const scope = createConfig({
      tenant: scoped(() => 'a'),
      via: transient(({ tenant }) => tenant),
      direct: lazy(({ tenant }) => tenant),
      indirect: lazy(({ via }) => via),
      sneaky: lazy(() => scope.get('tenant')),
    }).scope();
    scope.get('tenant');
    for (const path of [
      ['direct', 'tenant'],
      ['indirect', 'via', 'tenant'],
      ['sneaky', 'tenant'],
    ]) {
      const error = thrown(() => scope.get(path[0]));
      expect(error).toMatchObject({ code: 'CAPTIVE', path });
      if (isFullBuild) expect(error.message).toMatch(new RegExp(`"${path[0]}".*"tenant"`));
    }
  });

  test('an awaited factory is checked after its awaits too', async () => {
    const config = createConfig({
      user: provided(),
      db: awaited(async (props) => (await nextTask(), props.user)),
    });
    expect((await rejection(config.scope({ user: 'a' }).start())).code).toBe('CAPTIVE');
  });

  test("the async work of a lazy factory never gets its first reader's value", async () => {
    const timer = deferred();
    const app = appWith(() => ({
      user: provided(),
      afterAwait: lazy(async () => (await nextTask(), new Helper().user)),
      afterTimer: lazy(() => setTimeout(() => timer.resolve(outcome(() => new Helper().user)))),
    }));
    class Helper {
      @app.inject accessor user;
    }
    await app.run(app.config.scope({ user: 'a' }), async () => {
      app.get('afterTimer');
      expect((await rejection(app.get('afterAwait'))).code).toBe('CAPTIVE');
      expect([await timer.promise, new Helper().user]).toEqual(['NO_SCOPE', 'a']);
    });
  });

  test("nor that reader's value in another app", () => {
    const requests = appWith({ user: provided() });
    const services = createConfig({ cache: lazy(() => requests.get('user')) });
    const read = () => thrown(() => services.get('cache')).code;
    expect(requests.run(requests.config.scope({ user: 'a' }), read)).toBe('NO_SCOPE');
  });

  test("another container's factory may read a scope, also while its root has a pending factory", () => {
    const config = createConfig({ user: provided(), db: lazy(() => deferred().promise) });
    const scope = config.scope({ user: 'a' });
    const read = () => createConfig({ name: lazy(() => scope.get('user')) }).get('name');
    expect(read()).toBe('a');
    config.get('db');
    expect(read()).toBe('a');
  });

  test('a shared factory may use a scope of its own making', () => {
    const config = createConfig({
      user: provided(),
      warm: lazy((_, own) => own.scope({ user: 'system' }).get('user')),
    });
    expect(config.scope({ user: 'a' }).get('warm')).toBe('system');
  });
});

describe('which container a field reads', () => {
  function wire() {
    const app = appWith(() => ({
      name: 'real',
      user: provided(),
      service: lazy(() => new Service()),
      frozen: lazy(() => Object.freeze(new Service())),
      proxied: lazy(() => app.proxy({})),
      frozenProxy: lazy(() => app.proxy(Object.freeze({}))),
      fresh: transient(() => new Service()),
      handler: scoped(() => new Service()),
      borrowed: scoped(() => outsider, { dispose: false }),
      handedOut: scoped(() => outsider),
      early: lazy(() => outsider.name),
      plain: lazy(() => ({})),
    }));
    class Service {
      @app.inject accessor name;
      @app.inject accessor user;
    }
    const outsider = new Service();
    return { app, outsider, as: (user, work) => app.run(app.config.scope({ user }), work) };
  }

  test("while a factory runs, that factory's container", () => {
    expect(wire().app.config.with({ name: 'copy' }).get('early')).toBe('copy');
  });

  test.each(['service', 'frozen', 'proxied', 'frozenProxy', 'fresh'])(
    'on a made object (%s), its maker',
    (name) => {
      const { app } = wire();
      const copy = app.config.with({ name: 'copy' });
      const [own, copied] = [app.get(name), copy.get(name)];
      expect([copied.name, app.run(copy, () => own.name)]).toEqual(['copy', 'real']);
    },
  );

  test("also through another library's proxy", () => {
    const reactive = (value) =>
      Object(value) === value && typeof value !== 'function'
        ? new Proxy(value, { get: (...args) => reactive(Reflect.get(...args)) })
        : value;
    expect(reactive(wire().app.config.with({ name: 'copy' }).get('service')).name).toBe('copy');
  });

  test("a shared service sees each request's value, and keeps none", () => {
    const { app, as } = wire();
    const read = () => app.get('service').user;
    expect([as('a', read), as('b', read), outcome(read)]).toEqual(['a', 'b', 'NO_SCOPE']);
  });

  test("a scope's object keeps to its scope inside another request", () => {
    const { app, as } = wire();
    const handler = as('a', () => app.get('handler'));
    expect([handler.user, as('b', () => handler.user)]).toEqual(['a', 'a']);
  });

  test.each(['borrowed', 'handedOut'])('one object in two scopes (%s) follows the request', (name) => {
    const { app, as } = wire();
    expect(['a', 'b', 'c'].map((user) => as(user, () => app.get(name).user))).toEqual(['a', 'b', 'c']);
  });

  test("another app's containers have no effect", () => {
    const { outsider } = wire();
    const other = appWith({ name: 'other', early: lazy(() => outsider.name), made: lazy(() => outsider) });
    expect([other.get('early'), other.get('made').name]).toEqual(['real', 'real']);
  });

  test('only an object with injected fields is marked, by one hidden symbol', () => {
    const { app } = wire();
    expect(Reflect.ownKeys(app.get('service')).map((key) => typeof key)).toEqual(['symbol']);
    expect([Reflect.ownKeys({ ...app.get('service') }), Reflect.ownKeys(app.get('plain'))]).toEqual([[], []]);
  });
});

test('a scoped factory of another container sees the request that reads it, and a lazy one does not', () => {
  const app = appWith({ user: provided() });
  const readUser = () => outcome(() => app.props.user);
  const other = createConfig({ mine: scoped(readUser), shared: lazy(readUser) }).scope();
  const config = app.config.with({ both: scoped(() => [other.get('mine'), other.get('shared')]) });
  expect(config.scope({ user: 'Jan' }).get('both')).toEqual(['Jan', 'NO_SCOPE']);
});
