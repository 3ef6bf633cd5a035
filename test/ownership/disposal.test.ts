import { awaited, createConfig, lazy, modify, provided, scoped, transient } from 'lazywire';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  appWith,
  deferred,
  isFullBuild,
  nextTask,
  outcome,
  rejection,
  resource,
  thrown,
} from '../support/helpers.js';

let log;
beforeEach(() => void (log = []));
const open = (name) => resource(log, name);

async function buildAndDispose(config, ...names) {
  for (const name of names) config.get(name);
  await config.dispose();
  return log;
}

describe('order', () => {
  test('dependents go first, one at a time, through entries with nothing to close', async () => {
    const slowly = async (name) => (
      log.push(`closing ${name}`),
      await nextTask(),
      log.push(`closed ${name}`)
    );
    const config = createConfig({
      db: lazy(() => 'db', { dispose: slowly }),
      query: transient(({ db }) => db),
      plain: lazy(({ query }) => query),
      repo: lazy(({ plain }) => plain && 'repo', { dispose: slowly }),
    });
    expect(await buildAndDispose(config, 'repo')).toEqual([
      'closing repo',
      'closed repo',
      'closing db',
      'closed db',
    ]);
  });

  test.each([
    ['built later', ['repo', 'db']],
    ['built earlier', ['db', 'repo']],
    ['first read by the disposer', ['repo']],
  ])('a disposer finds the database of its field open, when that was %s', async (_, reads) => {
    const app = appWith(() => ({ db: lazy(() => open('db')), repo: lazy(() => new Repo()) }));
    class Repo {
      @app.inject accessor db;
      async [Symbol.asyncDispose]() {
        await nextTask();
        log.push(`flush to ${this.db.name}`);
      }
    }
    expect(await buildAndDispose(app, ...reads)).toEqual(['flush to db', 'db']);
  });

  test('the fields of a proxy, and of a transient helper, count too', async () => {
    const app = appWith(() => ({
      db: lazy(() => open('db')),
      helper: transient(() => new Helper()),
      holder: lazy(({ helper }) => ({ helper, ...open('holder') })),
      proxied: lazy(() => app.proxy({ db: undefined, ...open('proxied') })),
    }));
    class Helper {
      @app.inject accessor db;
    }
    expect(await buildAndDispose(app, 'holder', 'proxied', 'db')).toEqual(['proxied', 'holder', 'db']);
  });

  test('a cycle of fields goes newest first, and before what it depends on', async () => {
    const member = (name, ...fields) =>
      lazy(() =>
        app.proxy({ ...Object.fromEntries(fields.map((field) => [field, undefined])), ...open(name) }),
      );
    const app = appWith(() => ({
      a: member('a', 'b'),
      b: member('b', 'c'),
      c: member('c', 'a', 'db'),
      db: member('db'),
    }));
    expect(await buildAndDispose(app, 'b', 'a', 'c', 'db')).toEqual(['c', 'a', 'b', 'db']);
  });

  test.each([
    ['db', 'cache'],
    ['cache', 'db'],
  ])(
    "a job closes before its fields' entries, which go newest first: %s is built before %s",
    async (older, newer) => {
      const app = appWith({
        job: lazy(() => app.proxy({ db: undefined, cache: undefined, ...open('job') })),
        db: lazy(() => open('db')),
        cache: lazy(() => open('cache')),
      });
      expect(await buildAndDispose(app, 'job', older, newer)).toEqual(['job', newer, older]);
    },
  );

  test('a read through props after the factory has returned does not count', async () => {
    const config = createConfig({
      db: lazy(() => open('db')),
      repo: lazy((props) => ({ ...open('repo'), use: () => props.db })),
    });
    config.get('repo').use();
    expect(await buildAndDispose(config)).toEqual(['db', 'repo']);
  });

  test('a chain of 20,000 is disposed', async () => {
    const names = Array.from({ length: 20_000 }, (_, index) => `e${index}`);
    const link = (name, index) => lazy((props) => (index && props[names[index - 1]], open(name)));
    const config = createConfig(new Map(names.map((name, index) => [name, link(name, index)])));
    expect(await buildAndDispose(config, ...names)).toEqual(names.toReversed());
  });
});

describe('ownership', () => {
  test('the option wins, then asyncDispose, then dispose', async () => {
    const both = () => ({ ...open('sync'), [Symbol.asyncDispose]: () => log.push('async') });
    const config = createConfig({
      a: lazy(() => open('sync')),
      b: lazy(both),
      c: lazy(both, { dispose: () => log.push('option') }),
    });
    expect(await buildAndDispose(config, 'a', 'b', 'c')).toEqual(['option', 'async', 'sync']);
  });

  test('a function with a disposer is closed', async () => {
    const config = createConfig({
      sql: lazy(() => Object.assign(() => 'rows', { [Symbol.dispose]: () => log.push('sql') })),
    });
    expect(await buildAndDispose(config, 'sql')).toEqual(['sql']);
  });

  test('plain, provided, borrowed and transient objects are left alone, and aliases are closed once', async () => {
    const config = createConfig({
      plain: open('plain'),
      given: provided(),
      borrowed: lazy(() => open('borrowed'), { dispose: false }),
      fresh: transient(() => open('fresh')),
      db: lazy(() => open('db')),
      promised: lazy(async () => open('promised')),
    });
    const names = ['plain', 'given', 'borrowed', 'db', 'promised'];
    const aliases = Object.fromEntries(names.map((name) => [`${name}2`, scoped((props) => props[name])]));
    const root = config.with(aliases);
    expect(
      await buildAndDispose(root.scope({ given: open('given') }), 'fresh', ...Object.keys(aliases)),
    ).toEqual([]);
    expect(await buildAndDispose(root)).toEqual(['promised', 'db']);
  });

  test("a copy leaves the original's objects alone", async () => {
    const config = createConfig({ db: lazy(() => open('db')) });
    expect(await buildAndDispose(config.with({ db: lazy(() => config.get('db')) }), 'db')).toEqual([]);
    expect(await buildAndDispose(config)).toEqual(['db']);
  });

  test('a pooled object is released by each scope that it serves', async () => {
    const connection = {};
    const config = createConfig({
      connection: scoped(() => connection, { dispose: () => log.push('released') }),
    });
    await buildAndDispose(config.scope(), 'connection');
    expect(await buildAndDispose(config.scope(), 'connection')).toEqual(['released', 'released']);
  });

  class Db {
    constructor(readonly name = 'db') {}
    [Symbol.dispose]() {
      log.push(this.name);
    }
  }
  test.each([
    ['itself', () => new Db(), (db) => db, ['db']],
    ['a spread', () => open('db'), (db) => ({ ...db }), ['db']],
    ['a Proxy', () => new Db(), (db) => new Proxy(db, {}), ['db']],
    [
      'a Proxy that binds methods',
      () => new Db(),
      (db) => new Proxy(db, { get: (_, key) => db[key]?.bind?.(db) }),
      ['db'],
    ],
    ['a promise of a spread', async () => open('db'), async (db) => ({ ...(await db) }), ['db']],
    [
      'an heir with a disposer of its own',
      () => new Db(),
      (db) => Object.assign(Object.create(db), open('heir')),
      ['heir', 'db'],
    ],
    [
      'a Proxy that adds a disposer',
      () => new Db(),
      () => new Proxy({}, { has: (_, key) => key in open(), get: (_, key) => open('proxy')[key] }),
      ['proxy', 'db'],
    ],
    ['an heir', () => new Db(), (db) => Object.create(db), ['db']],
    ['another of its class', () => new Db(), () => new Db('wrapper'), ['wrapper', 'db']],
    ['a disposable of its own', () => new Db(), () => open('wrapper'), ['wrapper', 'db']],
  ])('modify that returns %s closes each thing once', async (_, make, wrap, closed) => {
    expect(await buildAndDispose(createConfig({ db: lazy(make) }).with({ db: modify(wrap) }), 'db')).toEqual(
      closed,
    );
  });

  test('the copy of a scope closes the shared values that it built', async () => {
    const copy = createConfig({
      db: lazy((_, { signal }) => ({ ...open('db'), signal })),
      job: scoped(() => open('job')),
    })
      .scope()
      .with({});
    const { signal } = copy.get('db');
    expect([await buildAndDispose(copy, 'job'), signal.aborted]).toEqual([['job', 'db'], true]);
  });
});

describe('dispose', () => {
  test('every disposer runs, and failures come together', async () => {
    const errors = [new Error('c'), new Error('b')];
    const config = createConfig({
      a: lazy(() => open('a')),
      b: lazy(() => 1, { dispose: () => Promise.reject(errors[1]) }),
      c: lazy(() => 1, {
        dispose: () => {
          throw errors[0];
        },
      }),
    });
    const error = await rejection(buildAndDispose(config, 'a', 'b', 'c'));
    expect(error).toBeInstanceOf(AggregateError);
    expect([error.errors, log]).toEqual([errors, ['a']]);
    if (isFullBuild) expect(error.message).toContain('"c", "b"');
  });

  test('it aborts the signal at once, waits for pending factories, and a second call waits too', async () => {
    const slow = deferred();
    const config = createConfig({ db: lazy(() => slow.promise) });
    const { signal } = config;
    config.get('db');
    void config.dispose();
    expect(signal.aborted).toBe(true);
    setImmediate(() => slow.resolve(open('db')));
    await config[Symbol.asyncDispose]();
    expect(log).toEqual(['db']);
  });

  test('a signal asked for afterwards is aborted', async () => {
    const config = createConfig({});
    await config.dispose();
    expect(config.signal.aborted).toBe(true);
  });

  test('what a failed start built is closed', async () => {
    const config = createConfig({
      a: awaited(() => Promise.reject(1)),
      b: awaited(async () => (await nextTask(), open('b'))),
    });
    await rejection(config.start());
    expect(await buildAndDispose(config)).toEqual(['b']);
  });

  test('a factory that disposes its own container has its value closed', async () => {
    const config = createConfig({ db: lazy((_, own) => (void own.dispose(), open('db'))) });
    expect(await buildAndDispose(config, 'db')).toEqual(['db']);
  });

  test('a disposer cannot read what is closed already', async () => {
    const config = createConfig({
      a: lazy(() => 1, { dispose: () => log.push(outcome(() => config.get('b'))) }),
      b: lazy(() => open('b')),
    });
    expect(await buildAndDispose(config, 'a', 'b')).toEqual(['b', 'DISPOSED']);
  });

  test("afterwards reads are DISPOSED, as are a scope's reads of what its parent owned", async () => {
    const config = createConfig({
      plain: 1,
      db: lazy(() => ({})),
      unbuilt: lazy(() => 1),
      job: scoped(() => 'job'),
    });
    const scope = config.scope();
    await buildAndDispose(config, 'db');
    for (const read of [
      () => config.get('plain'),
      () => config.props.nothing,
      () => config.scope(),
      () => scope.get('db'),
      () => scope.props.unbuilt,
    ]) {
      expect(thrown(read).code).toBe('DISPOSED');
    }
    expect(scope.get('job')).toBe('job');
  });
});

test('what a disposer builds takes its place in the order', async () => {
  const config = createConfig({
    db: lazy(() => open('db')),
    audit: lazy(({ db }) => (db, open('audit'))),
    session: lazy((props) => ({ [Symbol.dispose]: () => log.push(`session, by ${props.audit.name}`) })),
  });
  expect(await buildAndDispose(config, 'db', 'session')).toEqual(['session, by audit', 'audit', 'db']);
});

test('the copy of a scope disposes its shared entries too, and reports their failures', async () => {
  const failure = new Error('stuck');
  const config = createConfig({
    db: lazy(() => 'db', { dispose: () => Promise.reject(failure) }),
    repo: scoped(({ db }) => open(`repo of ${db}`)),
  });
  const error = await rejection(buildAndDispose(config.scope().with({}), 'repo'));
  expect([log, error.errors]).toEqual([['repo of db'], [failure]]);
});

test("a transient helper's fields order the disposal of whoever holds it", async () => {
  const app = appWith(() => ({
    db: lazy(() => open('db')),
    helper: transient(() => new Helper()),
    service: lazy(({ helper }) => ({ ...open('service'), helper })),
  }));
  class Helper {
    @app.inject accessor db;
    @app.inject.optional accessor absent;
  }
  app.props.service.helper.db;
  await app.dispose();
  expect(log).toEqual(['service', 'db']);
});

describe("a dispose option on another entry's object", () => {
  const connected = (kind) => kind(({ alias, url }) => url && alias, { dispose: () => log.push('quit') });

  test.each([lazy, scoped])('closes it where its own entry cannot, after all that use it', async (kind) => {
    const config = createConfig({
      url: 'redis:',
      client: kind(() => ({})),
      alias: kind(({ client }) => client),
      user: kind(({ client }) => (client, open('user'))),
      redis: connected(kind),
      again: connected(kind),
    });
    await buildAndDispose(config.scope(), 'user', 'redis', 'again');
    expect(await buildAndDispose(config)).toEqual(['user', 'quit']);
  });

  test.each([
    ['a plain value', {}, []],
    ['a borrowed one', lazy(() => ({}), { dispose: false }), []],
    ['one with a disposer', lazy(() => open('client')), ['client']],
  ])('leaves %s alone', async (_, client, closed) => {
    const config = createConfig({
      url: 'redis:',
      client,
      alias: lazy(({ client }) => client),
      redis: connected(lazy),
    });
    expect(await buildAndDispose(config, 'redis')).toEqual(closed);
  });

  test('never lets a scope close a shared one', async () => {
    const config = createConfig({ url: 'redis:', alias: lazy(() => ({})), redis: connected(scoped) });
    expect(await buildAndDispose(config.scope(), 'redis')).toEqual([]);
  });
});

test('where an async wrapper rejects, the original is still closed', async () => {
  const config = createConfig({ db: lazy(async () => open('db')) }).with({
    db: modify(() => Promise.reject('no')),
  });
  expect(await rejection(config.get('db'))).toBe('no');
  expect(await buildAndDispose(config)).toEqual(['db']);
});
