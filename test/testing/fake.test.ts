import assert from 'node:assert/strict';
import { format, inspect } from 'node:util';
import { awaited, createConfig, lazy, provided, scoped, transient } from 'lazywire';
import { verify } from 'lazywire/inspect';
import * as lite from 'lazywire/lite';
import { createHooks } from 'lazywire/react';
import { fake, override, stub } from 'lazywire/testing';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import sinon from 'sinon';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { appWith, thrown, worded } from '../support/helpers.js';

const find = (id) => `user ${id}`;

describe('reading', () => {
  test('a member is what was given, whatever its value', () => {
    const members = { find, count: 0, name: '', cache: undefined, parent: null };
    const db = fake(members);
    for (const [name, value] of Object.entries(members)) expect(db[name]).toBe(value);
  });

  test('any other member throws, and is named', () => {
    expect(thrown(() => fake({ find }).save)).toMatchObject({
      code: 'MISSING',
      path: ['save'],
      message: worded(
        'The fake has no member "save". Add it: fake({ save: … }). For an optional member that should be absent, give undefined.',
      ),
    });
  });

  test('the path begins with the factories that were running', () => {
    const config = createConfig({ db: fake({ find }), users: lazy(({ db }) => db.table('users')) });
    expect(thrown(() => config.get('users')).path).toEqual(['users', 'table']);
  });

  test('a method that reads a missing member of `this` throws too', () => {
    const db = fake({
      first() {
        return this.find(1);
      },
    });
    expect(thrown(() => db.first()).path).toEqual(['find']);
  });

  test('`in`, keys and a spread show only the given members', () => {
    const db = fake({ find });
    expect(['find' in db, 'save' in db, Object.keys(db), { ...db }]).toEqual([
      true,
      false,
      ['find'],
      { find },
    ]);
  });

  test('a member can be added or spied on later', () => {
    const db = fake({ find });
    db.save = () => 'saved';
    vi.spyOn(db, 'find');
    expect([db.save(), db.find(1)]).toEqual(['saved', 'user 1']);
    expect(db.find).toHaveBeenCalledExactlyOnceWith(1);
  });

  test('the members may be an instance of a class with #private fields', () => {
    class MemoryDb {
      #rows = ['Ann'];
      get size() {
        return this.#rows.length;
      }
      find(index) {
        return this.#rows[index];
      }
    }
    const db = fake(new MemoryDb());
    expect([db.size, db.find(0), db instanceof MemoryDb, db.constructor]).toEqual([1, 'Ann', true, MemoryDb]);
    expect(thrown(() => db.save).code).toBe('MISSING');
    vi.spyOn(MemoryDb.prototype, 'find');
    expect(db.find(0)).toBe('Ann');
    expect(db.find).toHaveBeenCalledOnce();
  });

  test("an instance's method is the same at each read, and its setter reaches #private fields", () => {
    class Log {
      #level = 'info';
      get level() {
        return this.#level;
      }
      set level(level) {
        this.#level = level;
      }
      write() {
        return this.#level;
      }
    }
    const log = fake(new Log());
    const { write } = log;
    log.level = 'debug';
    expect([log.write === write, log.level, write()]).toEqual([true, 'debug', 'debug']);
    log.write = () => 'other';
    expect(log.write()).toBe('other');
    log.write = write;
    expect(log.write).toBe(write);

    const heir = Object.assign(Object.create(log), { extra: 1 });
    expect([Object.keys(heir), 'extra' in log]).toEqual([['extra'], false]);
  });

  // test/toolchains has the real bun:test, whose matchers know a spy only by its identity.
  test('under Bun, a spy is given as it is, and the method inside it still gets the instance', () => {
    class Counter {
      #count = 0;
      add(step) {
        return (this.#count += step);
      }
      reset() {}
    }
    const [instance, other, { add }] = [new Counter(), new Counter(), Counter.prototype];
    const counter = fake(instance);
    const spy = (Counter.prototype.add = vi.fn(add));
    expect(counter.add).not.toBe(spy);

    vi.stubGlobal('Bun', {});
    onTestFinished(() => void vi.unstubAllGlobals());
    expect([counter.add === spy, counter.add(2), counter.add(3), other.add(1)]).toEqual([true, 2, 5, 1]);
    expect(counter.reset).not.toBe(instance.reset);
    for (const implementation of [undefined, () => 'own']) {
      spy.mockImplementation(implementation);
      const before = spy.getMockImplementation();
      expect(counter.add.getMockImplementation()).toBe(before);
    }
  });

  test('the members may be frozen, or those of a function', () => {
    expect(fake(Object.freeze({ find })).find).toBe(find);
    const client = fake(Object.assign(() => 'called', { find }));
    expect([client(), client.find]).toEqual(['called', find]);
  });

  test.for([undefined, null, 'db', 1])('fake(%j) is refused', (members) => {
    const { code, message } = thrown(() => fake(members));
    expect(code).toBe('INVALID');
    expect(message).toEqual(worded(expect.stringMatching(/no object.*Pass the members/s)));
  });
});

describe('other code can', () => {
  const db = fake({ find, url: 'test:' });

  test('await it', async () => {
    expect(await Promise.resolve(db)).toBe(db);
  });

  test('log it', () => {
    expect(inspect(db)).toBe("{ find: [Function: find], url: 'test:' }");
    expect(format('%s %o %j', db, db, db)).toContain('{"url":"test:"}');
    expect(`${db}`).toBe('[object Object]');
  });

  test('match it', () => {
    const spy = vi.fn();
    spy(db);
    expect(spy).toHaveBeenCalledWith(db);
    expect(spy).not.toHaveBeenCalledWith(fake({ find }));
    expect({ db }).toStrictEqual({ db: { find, url: 'test:' } });
    expect(db).toMatchObject({ url: 'test:' });
    expect(db).toEqual(expect.objectContaining({ find }));
    expect(db).not.toHaveProperty('url', 'other');
    assert.deepStrictEqual(db, { find, url: 'test:' });
    sinon.assert.match(db, { url: 'test:' });
    const sinonSpy = sinon.spy();
    sinonSpy(db);
    expect([sinonSpy.calledWith({ find, url: 'test:' }), sinonSpy.calledWith({})]).toEqual([true, false]);
  });

  test('show it in a failed assertion', () => {
    const sinonSpy = sinon.spy();
    sinonSpy(db);
    const failures = [
      () => expect(db).toEqual({ other: 1 }),
      () => expect(db).toMatchObject({ other: 1 }),
      () => expect(db).toBeUndefined(),
      () => expect(vi.fn()).toHaveBeenCalledWith(db),
      () => assert.deepStrictEqual(db, { other: 1 }),
      () => sinon.assert.calledWith(sinonSpy, { other: 1 }),
    ];
    for (const fail of failures) expect(fail).toThrow(expect.not.objectContaining({ code: 'MISSING' }));
  });
});

describe('it is a plain value', () => {
  const realApp = () =>
    appWith({ db: lazy(() => expect.unreachable()), first: lazy(({ db }) => db.find(1)) });

  test.for([
    ['the stub of lazywire/testing', stub, realApp],
    ['override', override, realApp],
    ['the stub of lazywire/lite', lite.stub, lite.createApp],
  ])('in %s', async ([, replace, makeApp]) => {
    const app = makeApp();
    class Users {
      @app.inject accessor db;
    }
    const db = fake({ find });
    await using _ = replace(app, { db });
    expect(app.get('db')).toBe(db);
    expect(new Users().db.find(1)).toBe('user 1');
    expect(thrown(() => new Users().db.save).path).toEqual(['save']);
  });

  test('which a real factory reads, under override and verify', async () => {
    const app = realApp();
    expect(await override(app, { db: fake({ find }) }, () => app.props.first)).toBe('user 1');
    expect((await verify(app, { overrides: { db: fake({ find }) } })).problems).toEqual([]);
    expect((await verify(app, { overrides: { db: fake({}) } })).problems).toMatchObject([
      { code: 'MISSING', path: ['first', 'find'] },
    ]);
  });

  test('in ConfigProvider', () => {
    const { ConfigProvider, useEntry } = createHooks(realApp());
    const render = (method) =>
      renderToStaticMarkup(
        createElement(
          ConfigProvider,
          { config: createConfig({ db: fake({ find }) }) },
          createElement(() => useEntry('db')[method](1)),
        ),
      );
    expect(render('find')).toBe('user 1');
    expect(thrown(() => render('save')).path).toEqual(['save']);
  });

  test('in a scope', () => {
    const user = fake({ name: 'Ann' });
    expect(createConfig({ user: provided() }).scope({ user }).props.user).toBe(user);
  });
});

test.for(Object.entries({ lazy, scoped, transient, awaited }))(
  'a %s factory can return one',
  async ([, entry]) => {
    const app = appWith({});
    const db = fake({ find });
    await using _ = stub(app, { db: entry(() => db) });
    await app.start();
    await using scope = app.config.scope();
    expect(scope.get('db')).toBe(db);
  },
);

test('one that a factory made is disposed, if it was given a disposer', async () => {
  const close = vi.fn();
  const app = appWith({});
  await stub(app, { db: lazy(() => fake({ [Symbol.dispose]: close })) }, () => void app.props.db);
  expect(close).toHaveBeenCalledOnce();
});
