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

function built(app, setup) {
  app.configure(setup);
  app.config;
  return app;
}

describe.each(Object.entries({ full, lite }))('%s', (_, { byProperties, createApp, createConfig }) => {
  const flavour = () => createConfig({});
  class NoConfig {
    @byProperties accessor db;
  }
  const inEnvironment = (name) =>
    built(createApp(), { environment: () => name, flavours: { production: flavour } });

  test.for([
    ['ENVIRONMENT', '"staging"', () => inEnvironment('staging')],
    ['ENVIRONMENT', 'undefined', () => inEnvironment(undefined)],
    ['INVALID', 'configure()', () => built(createApp(), flavour).configure(flavour)],
    ['INVALID', '`ifBuilt`', () => built(createApp(), flavour).configure(flavour, { ifBuilt: true })],
    ['INVALID', 'The result of the flavour "default"', () => built(createApp(), () => ({}))],
    ['INVALID', 'The entries', () => createConfig([])],
    ['INVALID', 'An entry name', () => createConfig({}).get(1)],
    ['INVALID', 'proxy()', () => createApp().proxy()],
    ['INVALID', 'The object with the field "db"', () => new NoConfig().db],
  ])('%s names %s', ([code, hint, mistake]) => expectHint(thrown(mistake), code, hint));
});

const anyFunction = () => 1;
const configure = (flavours, environment) => full.createApp().configure({ flavours, environment });

function inRun(action) {
  const app = appWith({});
  app.run(app.config, () => action(app));
}

test.for([
  ['configure()', () => full.createApp().configure({})],
  ['configure()', () => configure({ live: anyFunction, LIVE: anyFunction }, anyFunction)],
  ['The flavour "live"', () => configure({ live: 1 }, anyFunction)],
  ['`environment`', () => configure({ live: anyFunction }, 'live')],
  ['The flavour', () => built(full.createApp(), () => full.createConfig({}).scope())],
  ['createApp()', () => full.createApp({ key: 1 })],
  ['createApp()', () => full.createApp({ strict: 1 })],
  ['createApp()', () => [true, false].map((strict) => full.createApp({ key: 'hints', strict }))],
  ['createHooks()', () => createHooks({})],
  ['@inject', () => full.createApp().inject(class {})],
  ['A factory', () => full.lazy(1)],
  ["An entry's options", () => full.lazy(anyFunction, { close: true })],
  ['`dispose`', () => full.lazy(anyFunction, { dispose: true })],
  ['`outside`', () => full.scoped(anyFunction, { outside: 1 })],
  ['`per`', () => full.scoped(anyFunction, { per: 1 })],
  ['`after`', () => full.awaited(anyFunction, { after: 'db' })],
  ['`timeoutMs`', () => full.awaited(anyFunction, { timeoutMs: -1 })],
  ['`disposeFirst`', () => full.awaited(anyFunction, { disposeFirst: 1 })],
  ['transient()', () => full.transient(anyFunction, { dispose: anyFunction })],
  ['The wrapper of modify()', () => full.modify(1)],
  ['The first argument of run()', () => full.createApp().run({}, anyFunction)],
  ['The callback of run()', () => full.createApp().run(full.createConfig({}))],
  ['provide()', () => full.provide({}, {})],
  ['The app', () => stub({}, {})],
  ['stub()', () => inRun((app) => stub(app, {}))],
  ['override()', () => inRun((app) => override(app, {}))],
  ['stub()', () => lite.stub({}, {})],
  ['stub()', () => lite.stub(full.createApp(), {})],
  ['stub()', () => lite.stub(lite.createApp(), {}, anyFunction)],
])('INVALID names %s (%#)', ([hint, mistake]) => expectHint(thrown(mistake), 'INVALID', hint));

test.for([
  ['`timeoutMs`', () => full.createConfig({}).dispose({ timeoutMs: -1 })],
  ['The third argument', () => stub(appWith({}), {}, 1)],
])('a rejection with INVALID names %s', async ([hint, mistake]) => {
  expectHint(await rejection(mistake()), 'INVALID', hint);
});

test("CAPTIVE names with(), on a strict app's scope", () => {
  const app = built(full.createApp({ strict: true }), () => full.createConfig({}));
  expectHint(
    thrown(() => app.config.scope().with({})),
    'CAPTIVE',
    'with()',
  );
});
