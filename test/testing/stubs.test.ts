import { awaited, createApp, createConfig, lazy, modify, provided, scoped } from 'lazywire';
import { override, stub } from 'lazywire/testing';
import { describe, expect, test } from 'vitest';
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

function wire() {
  const app = appWith(() => ({
    name: 'real',
    greeting: lazy(({ name }) => `hello ${name}`),
    service: lazy(() => new Service()),
    db: awaited(async () => 'db'),
  }));
  class Service {
    @app.inject accessor name;
  }
  return app;
}

describe('stub', () => {
  test('the flavour is never built, and another name was not stubbed', () => {
    const app = createApp();
    app.configure(() => expect.unreachable());
    using _ = stub(app, { name: 'fake' });
    expect(app.get('name')).toBe('fake');
    expect(thrown(() => app.get('db'))).toMatchObject({
      code: 'MISSING',
      message: worded('"db" was not stubbed. Add it to the stub.'),
    });
  });

  test('it reaches a service that was built before it', async () => {
    const app = wire();
    const service = app.get('service');
    const handle = stub(app, { name: 'fake' });
    expect(service.name).toBe('fake');
    void handle.restore();
    expect([service.name, await stub(app, { name: 'called' }, () => service.name)]).toEqual([
      'real',
      'called',
    ]);
  });

  test('it reaches work that a real factory left running', async () => {
    const signal = deferred();
    const app = appWith({
      name: 'real',
      watcher: lazy(() => ({ seen: signal.promise.then(() => app.get('name')) })),
    });
    await stub(app, {}, () => {});
    const { seen } = app.get('watcher');
    using _ = stub(app, { name: 'fake' });
    signal.resolve();
    expect(await seen).toBe('fake');
  });

  test.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])('stubs can be restored in the order %s', (order) => {
    const app = wire();
    const handles = new Map([...'abc'].map((key) => [key, stub(app, { name: key, [key]: key })]));
    for (const key of order) {
      void handles.get(key).restore();
      handles.delete(key);
      const left = [...handles.keys()];
      expect(app.get('name')).toBe(left.at(-1) ?? 'real');
      expect([...'abc'].filter((name) => app.properties.has(name))).toEqual(left);
    }
  });

  test("an inner stub keeps the outer one's values, but for those built from a replaced name", () => {
    const app = wire();
    using _outer = stub(app, {
      name: 'a',
      mock: lazy(() => ({})),
      greeting: lazy(({ name }) => name),
      card: lazy(({ greeting }) => greeting),
    });
    const [mock] = [app.get('mock'), app.get('card')];
    using _inner = stub(app, { name: 'b' });
    expect(app.get('mock')).toBe(mock);
    expect(app.get('card')).toBe('b');
  });

  test('a wrapper goes with the stub that it wrapped', () => {
    const app = wire();
    const outer = stub(app, { name: 'a' });
    using _ = stub(app, { name: modify((name) => `${name}!`) });
    expect(app.get('name')).toBe('a!');
    void outer.restore();
    expect(thrown(() => app.get('name')).code).toBe('MISSING');
  });

  test('restoring disposes what it built, once, and reports a failure', async () => {
    const [app, log] = [wire(), []];
    const handle = stub(app, {
      given: resource(log, 'given'),
      built: lazy(() => resource(log, 'built')),
      bad: lazy(() => 1, { dispose: () => Promise.reject('stuck') }),
    });
    expect([...app.properties.values()]).toHaveLength(3);
    expect((await rejection(handle.restore())).errors).toEqual(['stuck']);
    await rejection(handle[Symbol.asyncDispose]());
    expect(log).toEqual(['built']);
  });

  test('its scopes accept any name', () => {
    const app = wire();
    using _ = stub(app, { name: 'fake', id: provided(), job: scoped(({ user, id }) => `${user} ${id}`) });
    const scope = app.config.scope({ user: 'a', id: 1, name: 'given' });
    expect([scope.get('job'), scope.scope().get('user'), scope.get('name')]).toEqual(['a 1', 'a', 'given']);
    expect([outcome(() => app.config.scope().get('user')), app.get('name')]).toEqual(['MISSING', 'fake']);
  });

  test.each([
    ['a run', (app, inside) => app.run(app.config.scope(), inside)],
    ['an override', (app, inside) => override(app, { log: 'override' }, inside)],
  ])('inside %s, it still has none of the real entries', async (_, around) => {
    const app = appWith({ db: 'real', log: 'real' });
    const read = () => ['log', 'db'].map((name) => outcome(() => app.get(name)));
    expect(await around(app, () => stub(app, { log: 'fake' }, read))).toEqual(['fake', 'MISSING']);
  });

  test('a handle is beneath every run, and cannot be made inside one', async () => {
    const app = wire();
    const config = createConfig({ name: 'run' });
    using _ = stub(app, { name: 'fake' });
    expect(app.run(config, () => app.get('name'))).toBe('run');
    expect(app.run(config, () => thrown(() => stub(app, {})).code)).toBe('INVALID');
    expect(await stub(app, {}, () => thrown(() => override(app, {})).code)).toBe('INVALID');
  });
});

describe('override', () => {
  test('it is a fresh copy, which needs a start of its own', async () => {
    const app = wire();
    await app.start();
    const [service] = [app.get('service'), app.get('greeting')];
    const handle = override(app, { name: modify((name) => `${name}!`) });
    expect([app.get('greeting'), service.name, outcome(() => app.get('db'))]).toEqual([
      'hello real!',
      'real!',
      'NOT_READY',
    ]);
    await app.start();
    expect(app.get('db')).toBe('db');
    await handle.restore();
    expect(app.get('greeting')).toBe('hello real');
  });

  test('it outlasts a stub beneath it', () => {
    const app = wire();
    const beneath = stub(app, { name: 'a', other: 1 });
    const service = app.config;
    using _ = override(app, { name: 'b' });
    void beneath.restore();
    expect([app.get('name'), app.config === service]).toEqual(['b', false]);
  });

  test('with a callback it awaits an async flavour', async () => {
    const app = createApp();
    app.configure(async () => createConfig({ a: 1, b: 2 }));
    expect(await override(app, { a: 10 }, () => app.get('a') + app.get('b'))).toBe(12);
  });
});

describe('with a callback', () => {
  const app = wire();
  const service = app.get('service');
  const names = Array.from({ length: 5 }, (_, index) => `test ${index}`);
  const everyone = deferred();
  let arrived = 0;

  test.concurrent.for(names)('concurrent %s sees its own stub', (name, { expect }) =>
    (name < 'test 3' ? stub : override)(app, { name }, async () => {
      if (++arrived === names.length) everyone.resolve();
      await everyone.promise;
      expect([app.get('name'), service.name]).toEqual([name, name]);
    }),
  );

  test('what it built is disposed when the callback throws, and no error is lost', async () => {
    const [log, error] = [[], new Error('test failed')];
    const fail = () => (app.get('db'), Promise.reject(error));
    expect(await rejection(stub(app, { db: lazy(() => resource(log, 'db')) }, fail))).toBe(error);
    expect(log).toEqual(['db']);
    const stuck = lazy(() => 1, { dispose: () => Promise.reject('stuck') });
    expect((await rejection(stub(app, { db: stuck }, fail))).errors).toMatchObject([
      error,
      { errors: ['stuck'] },
    ]);
  });

  test('work that outlives it cannot reach the real service', async () => {
    const { late } = await stub(app, { name: 'fake' }, () => ({ late: nextTask().then(() => service.name) }));
    expect((await rejection(late)).code).toBe('DISPOSED');
  });
});

describe('one over another', () => {
  test('an inner stub reaches a service that an outer override built', () => {
    const app = appWith(() => ({ name: 'real', service: lazy(() => new Service()) }));
    class Service {
      @app.inject accessor name;
    }
    using _outer = override(app, { name: 'outer' });
    const { service } = app.props;
    using _middle = override(app, { name: 'middle' });
    expect(service.name).toBe('middle');
    using _inner = stub(app, { name: 'inner' });
    expect(service.name).toBe('inner');
  });

  test("work that a stub's factory left running sees that stub, and then an inner one", async () => {
    const app = createApp();
    const gates = [deferred(), deferred()];
    const watch = () => gates.map(({ promise }) => promise.then(() => app.props.name));
    using _outer = stub(app, { name: 'outer', watcher: lazy(watch) });
    const { watcher } = app.props;
    gates[0].resolve();
    expect(await watcher[0]).toBe('outer');
    using _inner = stub(app, { name: 'inner' });
    gates[1].resolve();
    expect(await watcher[1]).toBe('inner');
  });

  test('an inner stub builds afresh what is pending, and keeps what read only a scope of its own', async () => {
    const app = createApp();
    using _outer = stub(app, {
      pending: lazy(async () => ({})),
      job: scoped(() => 'job'),
      report: lazy((_, container) => [container.scope().get('job')]),
    });
    const { pending, report } = app.props;
    using _inner = stub(app, {});
    expect([app.props.pending === pending, app.props.report === report]).toEqual([false, true]);
  });
});

test('a handle cannot override a flavour that has not loaded, and does not advise starting it', () => {
  const app = createApp();
  app.configure(async () => createConfig({}));
  expect(thrown(() => override(app, {}))).toMatchObject({
    code: 'NOT_READY',
    message: worded(expect.stringContaining('Pass a callback')),
  });
});

test('an app that was disposed before it was built gives DISPOSED by every route', async () => {
  const app = appWith({ name: 'real' });
  await app.dispose();
  const routes = [() => app.properties.get('name'), () => app.proxy({}).name, () => override(app, {})];
  expect(routes.map(outcome)).toEqual(['DISPOSED', 'DISPOSED', 'DISPOSED']);
});
