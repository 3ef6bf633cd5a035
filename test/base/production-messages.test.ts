// The production build has no words. An error that concerns no entry still says which call, or which name.
import * as full from 'lazywire';
import * as lite from 'lazywire/lite';
import { createHooks } from 'lazywire/react';
import { override, stub } from 'lazywire/testing';
import { describe, expect, test } from 'vitest';
import { appWith, isFullBuild, rejection, thrown } from '../support/helpers.js';

function expectHint(error, code, hint) {
  expect([error.code, error.path, 'cause' in error]).toEqual([code, [], false]);
  if (isFullBuild) expect(error.message).not.toContain('→');
  else expect(error.message).toBe(`${code} → ${hint}. See lazywire/docs/errors.md`);
}

describe.each(Object.entries({ full, lite }))('%s', (_, { byProperties, createApp, createConfig }) => {
  const flavour = () => createConfig({});
  function built(setup) {
    const app = createApp();
    app.configure(setup);
    app.config;
    return app;
  }
  class NoConfig {
    @byProperties accessor db;
  }
  const inEnvironment = (name) => built({ environment: () => name, flavours: { production: flavour } });

  test.for([
    ['ENVIRONMENT', '"staging"', () => inEnvironment('staging')],
    ['ENVIRONMENT', 'undefined', () => inEnvironment(undefined)],
    ['INVALID', 'configure()', () => built(flavour).configure(flavour)],
    ['INVALID', '`ifBuilt`', () => built(flavour).configure(flavour, { ifBuilt: true })],
    ['INVALID', 'The result of the flavour "default"', () => built(() => ({}))],
    ['INVALID', 'The entries', () => createConfig([])],
    ['INVALID', 'An entry name', () => createConfig({}).get(1)],
    ['INVALID', 'proxy()', () => createApp().proxy()],
    ['INVALID', 'The object with the field "db"', () => new NoConfig().db],
  ])('%s names %s', ([code, hint, mistake]) => expectHint(thrown(mistake), code, hint));
});

const factory = () => 1;
const configure = (flavours, environment) => full.createApp().configure({ flavours, environment });

function readFlavour(flavour) {
  const app = full.createApp();
  app.configure(flavour);
  app.config;
}

function inRun(action) {
  const app = appWith({});
  app.run(app.config, () => action(app));
}

test.for([
  ['configure()', () => full.createApp().configure({})],
  ['configure()', () => configure({ live: factory, LIVE: factory }, factory)],
  ['The flavour "live"', () => configure({ live: 1 }, factory)],
  ['`environment`', () => configure({ live: factory }, 'live')],
  ['The flavour', () => readFlavour(() => full.createConfig({}).scope())],
  ['createApp()', () => full.createApp({ key: 1 })],
  ['createApp()', () => full.createApp({ strict: 1 })],
  ['createApp()', () => [true, false].map((strict) => full.createApp({ key: 'hints', strict }))],
  ['createHooks()', () => createHooks({})],
  ['@inject', () => full.createApp().inject(class {})],
  ['A factory', () => full.lazy(1)],
  ["An entry's options", () => full.lazy(() => 1, { close: true })],
  ['`dispose`', () => full.lazy(factory, { dispose: true })],
  ['`outside`', () => full.scoped(factory, { outside: 1 })],
  ['`per`', () => full.scoped(factory, { per: 1 })],
  ['`after`', () => full.awaited(factory, { after: 'db' })],
  ['`timeoutMs`', () => full.awaited(factory, { timeoutMs: -1 })],
  ['`disposeFirst`', () => full.awaited(factory, { disposeFirst: 1 })],
  ['transient()', () => full.transient(factory, { dispose: factory })],
  ['The wrapper of modify()', () => full.modify(1)],
  ['The first argument of run()', () => full.createApp().run({}, factory)],
  ['The callback of run()', () => full.createApp().run(full.createConfig({}))],
  ['provide()', () => full.provide({}, {})],
  ['The app', () => stub({}, {})],
  ['stub()', () => inRun((app) => stub(app, {}))],
  ['override()', () => inRun((app) => override(app, {}))],
  ['stub()', () => lite.stub({}, {})],
  ['stub()', () => lite.stub(full.createApp(), {})],
  ['stub()', () => lite.stub(lite.createApp(), {}, factory)],
])('INVALID names %s (%#)', ([hint, mistake]) => expectHint(thrown(mistake), 'INVALID', hint));

test.for([
  ['`timeoutMs`', () => full.createConfig({}).dispose({ timeoutMs: -1 })],
  ['The third argument', () => stub(appWith({}), {}, 1)],
])('a rejection with INVALID names %s', async ([hint, mistake]) => {
  expectHint(await rejection(mistake()), 'INVALID', hint);
});

test("CAPTIVE names with(), on a strict app's scope", () => {
  const app = full.createApp({ strict: true });
  app.configure(() => full.createConfig({}));
  expectHint(
    thrown(() => app.config.scope().with({})),
    'CAPTIVE',
    'with()',
  );
});
