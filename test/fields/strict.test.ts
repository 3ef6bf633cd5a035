// createApp({ strict: true }): where one request would get another's value, a read throws.
import { AsyncResource } from 'node:async_hooks';
import { createApp, createConfig, lazy, provided, scoped, transient } from 'lazywire';
import { override, stub } from 'lazywire/testing';
import { describe, expect, test } from 'vitest';
import { FORMS, WITH_REQUEST_LOG } from '../support/field-forms.js';
import { outcome, thrown, worded } from '../support/helpers.js';

const BASE = {
  user: provided(),
  log: 'log',
  requestLog: scoped(({ user }) => `log of ${user}`, { outside: 'log' }),
};

function appOf(entries, options = { strict: true }) {
  const app = createApp(options);
  app.configure(() => createConfig({ ...BASE, ...entries() }));
  return app;
}

describe.each(FORMS)('%s fields', (form) => {
  function setUp(more = () => ({}), options) {
    const app = appOf(
      () => ({ cart: scoped(() => new Service()), shared: lazy(() => new Service()), ...more(Service) }),
      options,
    );
    const Service = WITH_REQUEST_LOG[form](app);
    const [ann, bob] = ['Ann', 'Bob'].map((user) => app.config.scope({ user }));
    const readIn = (scope, read) => outcome(() => app.run(scope, read));
    return { app, Service, ann, bob, readIn };
  }

  test.for([
    [{ strict: true }, undefined, 'CAPTIVE'],
    [{ strict: true }, { dispose: false }, 'Bob'],
    [{ strict: false }, undefined, 'Ann'],
    [{}, undefined, 'Ann'],
  ])(
    'a member that is replaced later, in an app with %j and an entry with %j, gives %s',
    ([options, entry, expected]) => {
      const { app, Service, ann, bob, readIn } = setUp(
        (Service) => ({
          gateways: lazy(() => ({ card: new Service() })),
          gateway: scoped(({ gateways }) => gateways.card, entry),
        }),
        options,
      );
      app.config.scope({ user: 'Cy' }).props.gateway;
      app.props.gateways.card = new Service();
      expect(readIn(ann, () => app.props.gateway.user)).toBe('Ann');
      expect(readIn(bob, () => app.props.gateways.card.user)).toBe(expected);
    },
  );

  test('the error names both entries and the fixes', () => {
    const { app, ann, bob } = setUp();
    expect(thrown(() => app.run(bob, () => ann.props.cart.user))).toMatchObject({
      code: 'CAPTIVE',
      path: ['user'],
      message: worded(
        expect.stringMatching(
          /"user" from another request, whose "cart".*dispose: false.*AsyncResource\.bind.*app\.run/,
        ),
      ),
    });
  });

  test("another request can read an object's shared entries, and none of its scope's", async () => {
    const { ann, bob, readIn } = setUp();
    const { cart } = ann.props;
    const readAll = () => ['log', 'user', 'requestLog'].map((name) => readIn(bob.scope(), () => cart[name]));
    expect(readAll()).toEqual(['log', 'CAPTIVE', 'CAPTIVE']);
    await ann.dispose();
    expect(readAll()).toEqual(['log', 'CAPTIVE', 'CAPTIVE']);
  });

  test("a factory of another request's scope cannot read it either", () => {
    const { ann, bob } = setUp(() => ({ thief: scoped(() => cart.user) }));
    const { cart } = ann.props;
    expect(thrown(() => bob.props.thief)).toMatchObject({ code: 'CAPTIVE', path: ['thief', 'user'] });
  });

  test("another tenant's request cannot read its shared entries", () => {
    const { app, ann, readIn } = setUp();
    const eve = app.config.with({ log: 'other' }).scope({ user: 'Eve' });
    expect(readIn(eve, () => ann.props.cart.log)).toBe('CAPTIVE');
  });

  test("nor can another tenant's shared factory, which would keep the value", () => {
    const { app, ann, readIn } = setUp();
    const { cart } = ann.props;
    const root = app.config;
    const tenant = () =>
      root.with({
        log: 'other',
        report: lazy(() => cart.user),
        borrowed: lazy(() => root.scope({ user: 'Job' }).props.cart.user),
      });
    const readAsEve = (name) => readIn(tenant().scope({ user: 'Eve' }), () => app.props[name]);
    expect([readAsEve('report'), readAsEve('borrowed'), tenant().props.report]).toEqual([
      'CAPTIVE',
      'Job',
      'Ann',
    ]);
  });

  test('a request acts for another scope inside app.run', () => {
    const { ann, bob, readIn } = setUp();
    expect(readIn(ann, () => readIn(bob, () => bob.props.cart.user))).toBe('Bob');
  });

  test('a callback that is bound reads its own request', () => {
    const { app, ann, bob, readIn } = setUp();
    const callback = app.run(ann, () => AsyncResource.bind(() => app.props.cart.user));
    expect(readIn(bob, callback)).toBe('Ann');
  });

  test('child scopes, shared services and code outside every scope read as in any app', () => {
    const { app, ann, bob, readIn } = setUp();
    const [first, second] = [ann.scope().scope({ user: 'Ann 1' }), ann.scope({ user: 'Ann 2' })];
    expect([
      readIn(second, () => first.props.cart.user),
      readIn(ann, () => first.props.cart.user),
      readIn(second, () => ann.props.cart.user),
      readIn(bob, () => ann.props.shared.user),
      readIn(app.config, () => ann.props.cart.user),
      readIn(app.config.with({}), () => ann.props.cart.user),
      ann.props.cart.user,
    ]).toEqual(['Ann 1', 'Ann 1', 'Ann 2', 'Bob', 'Ann', 'Ann', 'Ann']);
  });

  test('stubs and overrides read as in any app, also inside a request', async () => {
    const { app, ann, readIn } = setUp();
    const { cart } = ann.props;
    expect(await stub(app, {}, () => readIn(app.config.scope({ user: 'Test' }), () => cart.user))).toBe(
      'Test',
    );
    await app.run(ann, () =>
      override(app, { log: 'fake' }, () => {
        const copied = app.props.cart;
        expect([cart.user, cart.log, readIn(ann, () => copied.log)]).toEqual(['Ann', 'fake', 'fake']);
      }),
    );
  });

  test('two requests under one override are still kept apart', () => {
    const { app, readIn } = setUp();
    using _ = override(app, {});
    const [ann, bob] = ['Ann', 'Bob'].map((user) => app.config.scope({ user }));
    expect(readIn(bob, () => ann.props.cart.user)).toBe('CAPTIVE');
  });

  describe("a module's object that the factories of several tenants return", () => {
    function tenantsWith(entryOf, isDisposable) {
      const { app, Service, readIn } = setUp(() => ({ client: entryOf(() => object) }));
      const object = Object.assign(new Service(), isDisposable && { [Symbol.dispose]() {} });
      const [acme, globex] = ['acme', 'globex'].map((log) => app.config.with({ log }));
      const logOf = (tenant) => readIn(tenant.scope({ user: 'Ann' }), () => app.props.client.log);
      return { app, object, acme, globex, logOf, readIn };
    }

    test.for([
      ['lazy', lazy],
      ['lazy and disposable', lazy, true],
      ['scoped', scoped],
      ['transient', transient],
    ])("never reads the first tenant's config for the second: %s", ([, entry, isDisposable]) => {
      const { acme, globex, logOf } = tenantsWith(entry, isDisposable);
      expect([acme, acme, globex, acme].map(logOf)).toEqual(['acme', 'acme', 'CAPTIVE', 'acme']);
    });

    test.for(Object.entries({ lazy, scoped, transient }))(
      'follows each with dispose: false: %s',
      ([, entry]) => {
        const { acme, globex, logOf } = tenantsWith((factory) => entry(factory, { dispose: false }));
        expect([acme, acme, globex].map(logOf)).toEqual(['acme', 'acme', 'globex']);
      },
    );

    test('nor where the second tenant reaches it without a factory', () => {
      const { app, object, acme, globex, logOf } = tenantsWith(scoped);
      [acme, acme].forEach(logOf);
      expect(thrown(() => app.run(globex.scope(), () => object.log))).toMatchObject({
        code: 'CAPTIVE',
        path: ['log'],
        message: worded(expect.stringMatching(/"log" from another config, whose "client".*dispose: false/)),
      });
    });
  });

  describe("another config's service, which a tenant's factory returns", () => {
    function logThrough(entriesFor) {
      const { app, readIn } = setUp();
      const tenant = app.config.with({ log: 'tenant', ...entriesFor(app.props.shared) });
      return readIn(tenant.scope(), () => app.props.client.log);
    }

    test.for(Object.entries({ lazy, scoped, transient }))('needs dispose: false: %s', ([, entry]) => {
      const logWith = (options) => logThrough((service) => ({ client: entry(() => service, options) }));
      expect([logWith(), logWith({ dispose: false })]).toEqual(['CAPTIVE', 'log']);
    });

    test.for(Object.entries({ lazy, scoped, transient }))(
      'needs no dispose: false in an alias of that entry: %s',
      ([, entry]) => {
        const entriesFor = (service) => ({
          borrowed: lazy(() => service, { dispose: false }),
          client: entry(({ borrowed }) => borrowed),
        });
        expect(logThrough(entriesFor)).toBe('log');
      },
    );
  });

  test("a request may use another config's service on purpose", () => {
    const { app, readIn } = setUp();
    const { shared } = app.props;
    const tenant = app.config.with({
      log: 'tenant',
      shared,
      borrowed: lazy(() => shared, { dispose: false }),
      perRequest: scoped((props) => props.shared),
      each: transient(() => shared, { dispose: false }),
    });
    const names = ['shared', 'borrowed', 'perRequest', 'each'];
    expect(names.map((name) => readIn(tenant.scope(), () => app.props[name].log))).toEqual(
      Array(4).fill('log'),
    );
  });
});

describe('with', () => {
  test('is refused on a scope, and on a scope of a copy', () => {
    const app = appOf(() => ({}));
    expect(thrown(() => app.run(app.config.scope({ user: 'Ann' }), () => app.config.with({})))).toMatchObject(
      {
        code: 'CAPTIVE',
        message: worded(expect.stringContaining('Copy the root config')),
      },
    );
    expect(outcome(() => app.config.with({}).scope().scope().with({}))).toBe('CAPTIVE');
  });

  test('is refused once any strict app uses the config', () => {
    const scope = createConfig(BASE).scope({ user: 'Ann' });
    createApp().run(scope, () => {});
    expect(scope.with({}).props.user).toBe('Ann');
    createApp({ strict: true }).run(scope, () => {});
    expect(outcome(() => scope.with({}))).toBe('CAPTIVE');
  });
});

describe('a field without accessor', () => {
  function readOnce(name, options) {
    const app = appOf(() => ({}), options);
    class Service {
      @app.inject.optional(name) value;
    }
    return () => app.run(app.config.scope({ user: 'Ann' }), () => new Service().value);
  }

  test.for(['user', 'requestLog'])('may not name %s', (name) => {
    expect(thrown(readOnce(name))).toMatchObject({
      code: 'CAPTIVE',
      path: [name],
      message: worded(expect.stringContaining('Add `accessor`')),
    });
  });

  test('may name a shared entry, or anything in an app that is not strict', () => {
    expect([readOnce('log')(), readOnce('absent')(), readOnce('user', {})()]).toEqual([
      'log',
      undefined,
      'Ann',
    ]);
  });
});

describe('the option', () => {
  test('must be the same for one key', () => {
    const app = createApp({ key: 'strict', strict: true });
    expect(createApp({ key: 'strict', strict: true })).toBe(app);
    expect(outcome(() => createApp({ key: 'strict' }))).toBe('INVALID');
    expect(createApp({ key: 'lax' })).toBe(createApp({ key: 'lax', strict: false }));
    expect(outcome(() => createApp({ key: 'lax', strict: true }))).toBe('INVALID');
  });

  test.for(['true', 1, null])('refuses %j', (strict) => {
    expect(outcome(() => createApp({ strict }))).toBe('INVALID');
  });
});
