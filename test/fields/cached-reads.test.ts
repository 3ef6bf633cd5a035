// A field that has been read before takes a shorter way. It gives what the first read would, and counts as one.
import { createApp, createConfig, lazy, provided, scoped } from 'lazywire';
import { verify } from 'lazywire/inspect';
import { override, stub } from 'lazywire/testing';
import { describe, expect, test } from 'vitest';
import { appWith, nextTask, outcome, resource } from '../support/helpers.js';
import { wireIn } from '../support/wiring.js';

const thrice = (read) => [read(), read(), read()];

test("a run's value is not kept for the app, even where the app is not built yet", () => {
  const app = createApp();
  class Service {
    @app.inject accessor log;
  }
  const service = new Service();
  expect(app.run(createConfig({ log: 'run' }), () => thrice(() => service.log))).toEqual([
    'run',
    'run',
    'run',
  ]);
  expect(outcome(() => service.log)).toBe('NOT_CONFIGURED');
});

test('an async factory depends on a field that it reads after an await', async () => {
  const closed = [];
  const { app, Service } = wireIn('standard', () => ({
    // The oldest names the job, which would otherwise be closed next to last.
    oldest: lazy(() => app.proxy({ job: undefined, ...resource(closed, 'oldest') })),
    log: lazy(() => resource(closed, 'log')),
    job: lazy(async () => (await nextTask(), void service.log, resource(closed, 'job'))),
  }));
  const service = new Service();
  app.get('oldest');
  thrice(() => service.log);
  await app.get('job');
  await app.dispose();
  expect(closed).toEqual(['oldest', 'job', 'log']);
});

test('a promise that failed is not kept', async () => {
  let attempts = 0;
  const { Service } = wireIn('standard', () => ({
    log: lazy(async () => (attempts++ ? 'up' : Promise.reject('down'))),
  }));
  const service = new Service();
  await Promise.allSettled(thrice(() => service.log));
  expect(await service.log).toBe('up');
});

test('a private field counts among what its object depends on', async () => {
  const app = appWith(() => ({ db: 1, job: lazy(() => new Job()) }));
  class Job {
    @app.inject accessor #db;
    read = () => this.#db;
  }
  expect((await verify(app)).graph.edges).toEqual([{ from: 'job', to: 'db', by: 'field' }]);
});

test("a proxy's field that has a value of its own does not", async () => {
  const app = appWith({ db: 1, log: 2, job: lazy(() => app.proxy({ db: undefined, log: 'own' })) });
  expect((await verify(app)).graph.edges).toEqual([{ from: 'job', to: 'db', by: 'field' }]);
});

test("a proxy's unknown name is undefined in an empty app, and in one that has ended", async () => {
  const [empty, ended] = [appWith({}), appWith({ db: 1 })];
  ended.get('db');
  await ended.dispose();
  expect([empty.proxy({}).absent, ended.proxy({}).absent]).toEqual([undefined, undefined]);
});

describe('a value that a field has kept gives way', () => {
  function warm() {
    const app = appWith({ log: lazy(() => 'own') });
    class Service {
      @app.inject accessor log;
    }
    const service = new Service();
    expect(thrice(() => service.log)).toEqual(['own', 'own', 'own']);
    return { app, service };
  }

  test.each([stub, override])('to a later %o', (replace) => {
    const { app, service } = warm();
    const handle = replace(app, { log: 'fake' });
    expect(service.log).toBe('fake');
    handle.restore();
    expect(service.log).toBe('own');
  });

  test('to a run', () => {
    const { app, service } = warm();
    expect(app.run(createConfig({ log: 'run' }), () => service.log)).toBe('run');
  });

  test('to a reload', () => {
    const { app, service } = warm();
    app.configure(() => createConfig({ log: 'new' }), { ifBuilt: 'replace' });
    expect(service.log).toBe('new');
  });

  test('to disposal', async () => {
    const { app, service } = warm();
    await app.dispose();
    expect(outcome(() => service.log)).toBe('DISPOSED');
  });
});

describe("the short cut for a request's values", () => {
  function setUp() {
    const app = appWith({
      user: provided(),
      service: lazy(() => new Service()),
      cart: scoped(() => new Service()),
      greeting: lazy(() => app.props.service.user),
    });
    class Service {
      @app.inject accessor user;
    }
    const [ann, bob] = ['Ann', 'Bob'].map((user) => app.config.scope({ user }));
    const readIn = (scope, object) => outcome(() => app.run(scope, () => object.user));
    // From the second read on, the short cut is open.
    expect([readIn(ann, app.props.service), readIn(bob, app.props.service)]).toEqual(['Ann', 'Bob']);
    return { app, ann, bob, readIn, Service };
  }

  test("is not taken by another scope's object, or another config's", () => {
    const { app, ann, bob, readIn, Service } = setUp();
    const objects = [
      ann.props.cart,
      bob.props.cart,
      new Service(),
      app.config.with({ user: 'Cy' }).props.service,
    ];
    expect(objects.map((object) => readIn(bob, object))).toEqual(['Ann', 'Bob', 'Bob', 'Cy']);
  });

  test('is not taken once the scope is disposed, or in a config with other entries', async () => {
    const { app, ann, readIn, Service } = setUp();
    await ann.dispose();
    expect(readIn(ann, app.props.service)).toBe('DISPOSED');
    const other = createConfig({ locale: provided(), user: provided() }).scope({ locale: 'fr', user: 'Di' });
    expect(readIn(other, new Service())).toBe('Di');
  });

  test("is not taken in another app's run", () => {
    const { app } = setUp();
    const other = appWith({ user: provided() });
    const read = () => app.props.service.user;
    expect(outcome(() => other.run(other.config.scope({ user: 'Cy' }), read))).toBe('NO_SCOPE');
  });

  test('is not taken in a shared factory, nor in a run inside one', () => {
    const { app, ann } = setUp();
    expect(outcome(() => app.run(ann, () => app.props.greeting))).toBe('CAPTIVE');
    const config = app.config.with({ greeting: lazy(({ service }) => app.run(bob, () => service.user)) });
    const bob = config.scope({ user: 'Bob' });
    expect(app.run(bob, () => config.props.service.user)).toBe('Bob');
    expect(outcome(() => config.props.greeting)).toBe('CAPTIVE');
  });
});
