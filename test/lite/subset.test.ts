// One suite for both containers: a program that is written for lite must not notice a change of its imports.
import { inspect } from 'node:util';
import * as full from 'lazywire';
import * as lite from 'lazywire/lite';
import { stub as fullStub } from 'lazywire/testing';
import { describe, expect, test, vi } from 'vitest';
import { deferred, isFullBuild, outcome, rejection, thrown, worded } from '../support/helpers.js';

describe.each([
  ['lazywire/lite', lite],
  ['lazywire', { ...full, stub: fullStub }],
])('%s', (entryPoint, { byProperties, createApp, createConfig, lazy, stub }) => {
  /** Lite's production build leaves out the checks of how code is written. */
  const hasAllChecks = isFullBuild || entryPoint === 'lazywire';
  const failure = (action) => {
    const { code, path } = thrown(action);
    return [code, ...path].join(' ');
  };
  function appWith(entries) {
    const app = createApp();
    app.configure(() => createConfig(entries));
    return app;
  }

  describe('a config', () => {
    test('builds a lazy entry once, at its first read', () => {
      const factory = vi.fn(({ url }, container) => ({ url, container }));
      const config = createConfig({ url: 'db', db: lazy(factory) });
      expect(factory).not.toHaveBeenCalled();
      const db = config.get('db');
      expect([db.url, db.container === config]).toEqual(['db', true]);
      expect([config.props.db, config.properties.get('db')].map((other) => other === db)).toEqual([
        true,
        true,
      ]);
      expect(factory).toHaveBeenCalledOnce();
    });

    test.each([0, '', false, null, undefined, () => 1])('keeps %s as a value, given or built', (value) => {
      const factory = vi.fn(() => value);
      const config = createConfig(
        new Map([
          ['given', value],
          ['built', lazy(factory)],
        ]),
      );
      expect(['given', 'built', 'built'].map((name) => config.get(name))).toEqual([value, value, value]);
      expect(factory).toHaveBeenCalledOnce();
    });

    test('has properties that are a ReadonlyMap, and build nothing until a value is read', () => {
      const factory = vi.fn(() => 2);
      const { properties } = createConfig({ a: 1, b: lazy(factory) });
      expect([properties.size, properties.has('b'), properties.has('c'), [...properties.keys()]]).toEqual([
        2,
        true,
        false,
        ['a', 'b'],
      ]);
      expect(factory).not.toHaveBeenCalled();
      expect([properties.get('c'), [...properties.values()], new Map(properties)]).toEqual([
        undefined,
        [1, 2],
        new Map([
          ['a', 1],
          ['b', 2],
        ]),
      ]);
    });

    test('has props that can be awaited, logged and tested with `in`, and not written', async () => {
      const config = createConfig({
        secret: 'hunter2',
        seen: lazy((props) => ['secret' in props, 'other' in props]),
      });
      expect((await config.props) === config.props).toBe(true);
      expect(inspect([config, config.props, { ...config }], { depth: 9 })).not.toContain('hunter2');
      expect(['secret' in config.props, 'other' in config.props, config.props.seen]).toEqual([
        true,
        false,
        [true, false],
      ]);
      expect(failure(() => (config.props.secret = 1))).toBe('READ_ONLY secret');
    });

    test('has copies that share nothing built', () => {
      const config = createConfig({ url: 'real', db: lazy(({ url }) => ({ url })) });
      const db = config.get('db');
      expect(config.with({ url: 'fake' }).get('db')).toEqual({ url: 'fake' });
      expect(config.with({}).get('db')).not.toBe(db);
      expect(config.get('db')).toBe(db);
    });

    test('holds a config or an app of either container as a plain value', () => {
      for (const value of [
        lite.createConfig({}),
        lite.createApp(),
        full.createConfig({}),
        full.createApp(),
      ]) {
        expect(createConfig({ value }).get('value') === value).toBe(true);
      }
    });
  });

  describe('an error', () => {
    test('for an unknown name has the path, and a suggestion', () => {
      const config = createConfig({
        loader: 1,
        page: lazy(({ screen }) => screen),
        screen: lazy(({ lodaer }) => lodaer),
      });
      expect(thrown(() => config.get('page'))).toMatchObject({
        code: 'MISSING',
        path: ['page', 'screen', 'lodaer'],
        message: worded(expect.stringContaining('Did you mean "loader"?')),
      });
    });

    test('names the factory that was reading, also where it used the props of another', () => {
      const config = createConfig({
        find: lazy((props) => (name) => props[name]),
        users: lazy(({ find }) => find('db')),
      });
      expect(failure(() => config.get('users'))).toBe('MISSING users db');
    });

    test('for a cycle has its path', () => {
      const config = createConfig({ a: lazy(({ b }) => b), b: lazy((_, container) => container.get('a')) });
      expect(failure(() => config.get('a'))).toBe('CYCLE a b a');
    });

    test('of a factory is wrapped once, and the next read tries again', () => {
      const cause = new Error('No route');
      const db = vi
        .fn(() => 'open')
        .mockImplementationOnce(() => {
          throw cause;
        });
      const config = createConfig({ users: lazy(({ db }) => db), db: lazy(db) });
      expect(thrown(() => config.get('users'))).toMatchObject({
        code: 'FACTORY_FAILED',
        path: ['users', 'db'],
        cause,
      });
      expect(config.get('users')).toBe('open');
    });

    test('comes at 257 nested factories', () => {
      const chain = (length) =>
        createConfig(
          new Map(
            Array.from({ length }, (_, index) => [
              `n${index}`,
              lazy((props) => index + 1 === length || props[`n${index + 1}`]),
            ]),
          ),
        );
      expect(chain(256).get('n0')).toBe(true);
      expect(thrown(() => chain(257).get('n0')).code).toBe('TOO_DEEP');
    });

    test.for([undefined, 'text', [], Promise.resolve({}), new Map([[1, 1]])])(
      'refuses %o as entries',
      (entries) => {
        expect(failure(() => createConfig(entries))).toBe('INVALID');
      },
    );

    test('refuses a config or an app of either container as entries', () => {
      for (const entries of [
        lite.createConfig({}),
        lite.createApp(),
        full.createConfig({}),
        full.createApp(),
      ]) {
        expect(failure(() => createConfig({}).with(entries))).toBe('INVALID');
      }
    });

    test.runIf(hasAllChecks)('refuses a bad argument', () => {
      const mistakes = [
        () => lazy('db'),
        () => createApp().configure({}),
        () => createApp().configure({ flavours: { a: 1 } }),
      ];
      expect(mistakes.map(failure)).toEqual(['INVALID', 'INVALID', 'INVALID']);
    });
  });

  describe('an async factory', () => {
    test('gives one promise, which is forgotten if it rejects', async () => {
      const open = vi.fn(async () => 'open').mockRejectedValueOnce(new Error('No route'));
      const config = createConfig({ db: lazy(open) });
      const first = config.get('db');
      expect(config.get('db')).toBe(first);
      await expect(first).rejects.toThrow('No route');
      expect(await config.get('db')).toBe('open');
      expect(config.get('db')).toBe(config.get('db'));
      expect(open).toHaveBeenCalledTimes(2);
    });

    test('keeps its path after an await, and finds a cycle there', async () => {
      const config = createConfig({
        db: lazy(async (props) => (await null, props.url)),
        a: lazy(async (props) => (await null, props.b)),
        b: lazy(async (props) => (await null, props.a)),
      });
      expect(await rejection(config.get('db'))).toMatchObject({ code: 'MISSING', path: ['db', 'url'] });
      expect(await rejection(config.get('a'))).toMatchObject({ code: 'CYCLE', path: ['a', 'b', 'a'] });
    });

    // The production build is for runtimes with no async context, where neither container can tell.
    test.runIf(isFullBuild)('keeps its path when it reads the app after an await', async () => {
      const app = appWith({ db: lazy(async () => (await null, app.get('url'))) });
      expect((await rejection(app.get('db'))).path).toEqual(['db', 'url']);
    });

    test('may look at its own promise', async () => {
      const config = createConfig({ db: lazy(async (props) => (await null, { promise: props.db })) });
      expect((await config.get('db')).promise).toBe(config.get('db'));
    });

    test('is no part of a path once it has settled', async () => {
      const config = createConfig({ db: lazy(async (props) => ({ props })) });
      const { props } = await config.get('db');
      expect(failure(() => props.absent)).toBe('MISSING absent');
    });
  });

  describe('an app', () => {
    test('calls only the flavour of its environment, once, at the first read', () => {
      const app = createApp();
      const [environment, development, production] = [
        vi.fn(() => ' PRODUCTION '),
        vi.fn(),
        vi.fn(() => createConfig({ name: 'Jan' })),
      ];
      app.configure({ environment, flavours: { development, production } });
      expect(environment).not.toHaveBeenCalled();
      expect([
        app.environment,
        app.get('name'),
        app.props.name,
        app.config.get('name'),
        app.properties.get('name'),
      ]).toEqual(['production', 'Jan', 'Jan', 'Jan', 'Jan']);
      expect([environment, development, production].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
    });

    test('can be configured again until it is built', () => {
      const app = createApp();
      expect(failure(() => app.get('name'))).toBe('NOT_CONFIGURED');
      app.configure({ environment: () => 'first', flavours: { first: () => createConfig({ name: 1 }) } });
      expect(app.environment).toBe('first');
      app.configure(() => createConfig({ name: 2 }));
      expect([app.environment, app.get('name')]).toEqual(['default', 2]);
      expect(failure(() => app.configure(() => createConfig({})))).toBe('INVALID');
    });

    test.each([
      [
        'ENVIRONMENT',
        () => ({ environment: () => 'staging', flavours: { production: () => createConfig({}) } }),
      ],
      ['FACTORY_FAILED', () => () => JSON.parse('{')],
      ['INVALID', () => () => ({ name: 'no config' })],
      ['CYCLE', (app) => () => app.config],
    ])('reports a set-up that is wrong as %s, with no path, and can be mended', (code, setupFor) => {
      const app = createApp();
      app.configure(setupFor(app));
      expect(failure(() => app.config)).toBe(code);
      app.configure(() => createConfig({ name: 'fixed' }));
      expect(app.get('name')).toBe('fixed');
    });

    test('keeps a factory that reads it first out of the path of an error in its flavour', () => {
      const app = createApp();
      app.configure(() => createConfig({}).get('absent'));
      expect(failure(() => createConfig({ reader: lazy(() => app.config) }).get('reader'))).toBe(
        'MISSING absent',
      );
    });

    test('takes a copy of what the flavour gives, which may have a Map of its own', () => {
      const config = createConfig({ db: lazy(() => ({})) });
      const [app, other] = [createApp(), createApp()];
      app.configure(() => config);
      expect(app.get('db')).not.toBe(config.get('db'));
      other.configure(() => ({ properties: new Map([['db', lazy(() => 'built')]]) }));
      expect(other.get('db')).toBe('built');
    });

    test("gives a copy's factory that copy, and another config's factory its own config", () => {
      const app = appWith({ url: 'real', db: lazy(() => app.get('url')) });
      expect(app.config.with({ url: 'copy' }).get('db')).toBe('copy');
      expect(createConfig({ url: 'other', db: lazy(() => app.get('url')) }).get('db')).toBe('real');
    });

    test('has members that work when destructured, and is not built by a log or a spread', () => {
      const flavour = vi.fn(() => createConfig({ name: 'Jan' }));
      const app = createApp();
      const { configure, get, props, proxy } = app;
      configure(flavour);
      inspect({ ...app }, { depth: 9 });
      expect(flavour).not.toHaveBeenCalled();
      expect([get('name'), props.name, proxy({}).name]).toEqual(['Jan', 'Jan', 'Jan']);
    });
  });

  // As above, only the full build follows async work.
  describe.runIf(isFullBuild)('work that a factory leaves running', () => {
    /** An entry whose value is a function. That lets the work go on, and gives what it then reads. */
    const leaving = (read) =>
      lazy(() => {
        const gate = deferred();
        const result = gate.promise.then(() => outcome(read));
        return () => (gate.resolve(), result);
      });

    test("reaches neither the next test's stub nor the real config, once its stub is restored", async () => {
      const app = appWith({ db: 'real' });
      const { restore } = stub(app, {
        db: 'first',
        one: leaving(() => app.get('db')),
        two: leaving(() => app.get('db')),
      });
      const [one, two] = [app.get('one'), app.get('two')];
      await restore();
      expect(await one()).toBe('DISPOSED');
      using _ = stub(app, { db: 'second' });
      expect(await two()).toBe('DISPOSED');
    });

    test("keeps reading its tenant's copy", async () => {
      const app = appWith({ tenant: 'base', work: leaving(() => app.get('tenant')) });
      expect(await app.config.with({ tenant: 'north' }).get('work')()).toBe('north');
    });

    test("follows a later stub, if the app's own config or an active stub started it", async () => {
      const app = appWith({ db: 'real', work: leaving(() => app.get('db')) });
      const own = app.get('work');
      using _outer = stub(app, { db: 'outer', work: leaving(() => app.get('db')) });
      const stubbed = app.get('work');
      using _inner = stub(app, { db: 'inner' });
      expect([await own(), await stubbed()]).toEqual(['inner', 'inner']);
    });

    test('counts as a dependency while its promise is pending', async () => {
      const app = createApp();
      using _outer = stub(app, {
        db: 'outer',
        users: lazy((_, config) => Promise.resolve().then(() => config.get('db'))),
      });
      await app.get('users');
      using _inner = stub(app, { db: 'inner' });
      expect(await app.get('users')).toBe('inner');
    });
  });

  describe('a field', () => {
    test('reads its entry at each use, is read-only, and stays out of loops', () => {
      const app = appWith({ name: 'Jan' });
      class Base {
        @app.inject accessor name;
      }
      class Screen extends Base {
        @app.inject('name') accessor title;
        @app.inject.optional accessor banner;
        @app.inject accessor absent;
        @app.inject accessor #name;
        @app.inject('name') static accessor owner;
        hidden = () => this.#name;
      }
      const screen = new Screen();
      const read = () => [screen.name, screen.title, screen.hidden(), Screen.owner, screen.banner];
      expect(read()).toEqual(['Jan', 'Jan', 'Jan', 'Jan', undefined]);
      expect([failure(() => screen.absent), failure(() => (screen.name = ''))]).toEqual([
        'MISSING absent',
        'READ_ONLY name',
      ]);
      const keys = [];
      for (const key in screen) keys.push(key);
      expect(keys).toEqual(['hidden']);
      using _ = stub(app, { name: 'Test', banner: 'Sale' });
      expect(read()).toEqual(['Test', 'Test', 'Test', 'Test', 'Sale']);
    });

    test('takes no initial value', () => {
      const app = appWith({ name: 'Jan' });
      class Screen {
        @app.inject accessor name = 'default';
      }
      expect(failure(() => new Screen())).toBe('READ_ONLY name');
    });

    test.runIf(hasAllChecks)('cannot be a method', () => {
      const app = appWith({});
      expect(
        failure(
          () =>
            class {
              @app.inject render() {}
            },
        ),
      ).toBe('INVALID');
    });

    test('of app.proxy reads its entry where it is absent or undefined', () => {
      const screen = appWith({ name: 'Jan', title: 'Dr' }).proxy({ name: undefined, title: 'Mr' });
      expect([screen.name, screen.title, screen.absent, JSON.stringify(screen)]).toEqual([
        'Jan',
        'Mr',
        undefined,
        '{"title":"Mr"}',
      ]);
    });

    test("of byProperties reads its own object's properties", () => {
      class Settings {
        constructor(readonly properties) {}
        @byProperties accessor port;
      }
      const portOf = (entries) => new Settings(createConfig(entries).properties).port;
      expect([portOf({ port: lazy(() => 80) }), new Settings(new Map([['port', 81]])).port]).toEqual([
        80, 81,
      ]);
      expect(failure(() => portOf({}))).toBe('MISSING port');
      expect(failure(() => new Settings(new Map([['port', lazy(() => 1)]])).port)).toBe('INVALID port');
    });
  });

  describe('a stub', () => {
    test('holds only its own entries, and never builds the flavour', async () => {
      const flavour = vi.fn(() => createConfig({ name: 'real', db: 'real' }));
      const app = createApp();
      app.configure(flavour);
      const { restore } = stub(app, { name: lazy(() => 'fake') });
      expect([app.get('name'), app.properties.get('db')]).toEqual(['fake', undefined]);
      expect(thrown(() => app.get('db'))).toMatchObject({
        code: 'MISSING',
        message: worded(expect.stringContaining('was not stubbed')),
      });
      expect(flavour).not.toHaveBeenCalled();
      const { config } = app;
      await restore();
      expect([app.get('name'), failure(() => config.get('name'))]).toEqual(['real', 'DISPOSED name']);
    });

    test('stacks on another, and either can be restored first', () => {
      const app = appWith({ a: 'real', b: 'real' });
      const [outer, inner] = [stub(app, { a: 'outer', b: 'outer' }), stub(app, { b: 'inner' })];
      expect([app.get('a'), app.get('b')]).toEqual(['outer', 'inner']);
      outer.restore();
      outer.restore();
      expect([failure(() => app.get('a')), app.get('b')]).toEqual(['MISSING a', 'inner']);
      inner.restore();
      expect(app.get('b')).toBe('real');
    });

    test('shares what the one beneath has built, unless that read a name which it replaces', () => {
      const app = createApp();
      using _outer = stub(app, {
        url: 'a',
        log: lazy(() => ({})),
        db: lazy(({ url }) => ({ url })),
        users: lazy(() => [app.get('db')]),
      });
      const [log, users] = [app.get('log'), app.get('users')];
      using _same = stub(app, { url: 'a' });
      expect(app.get('users')).toBe(users);
      using _other = stub(app, { url: 'b' });
      expect([app.get('log') === log, app.get('users')]).toEqual([true, [{ url: 'b' }]]);
    });

    test('builds its own entry, though the one beneath has built that name', () => {
      const app = createApp();
      using _outer = stub(app, { db: lazy(() => 'outer') });
      expect(app.get('db')).toBe('outer');
      using _inner = stub(app, { db: lazy(() => 'inner') });
      expect(app.get('db')).toBe('inner');
    });

    test('keeps no value that a stub beneath built, once that is restored', async () => {
      const app = createApp();
      const db = lazy(() => ({}));
      const outer = stub(app, { db });
      const first = app.get('db');
      using _inner = stub(app, { db });
      const { config } = app;
      expect(config.get('db')).toBe(first);
      await outer.restore();
      expect([app.get('db') === first, failure(() => config.get('db'))]).toEqual([false, 'DISPOSED db']);
    });

    test("does not reach a factory of the app's own config, which would keep the fake", () => {
      const app = appWith({ url: 'real', db: lazy(() => app.get('url')) });
      const own = app.config;
      using _ = stub(app, { url: 'fake' });
      expect(own.get('db')).toBe('real');
    });

    test('lets a factory that is pending at its end finish its reads', async () => {
      const app = createApp();
      const { restore } = stub(app, { url: 'fake', db: lazy(async (props) => (await null, props.url)) });
      const [db, { config }] = [app.get('db'), app];
      await restore();
      expect([await db, failure(() => config.get('url'))]).toEqual(['fake', 'DISPOSED url']);
    });

    test('shares no pending promise', () => {
      const app = createApp();
      using _outer = stub(app, { db: lazy(() => deferred().promise) });
      const db = app.get('db');
      using _inner = stub(app, {});
      expect(app.get('db') === db).toBe(false);
    });

    test.for([undefined, {}, 'config'])('refuses %j for an app', (app) => {
      expect(failure(() => stub(app === 'config' ? createConfig({}) : app, {}))).toBe('INVALID');
    });
  });
});
