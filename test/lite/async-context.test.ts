// Before Node 24, an async context slows every promise. Each test loads a package that has not turned one on yet.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { isFullBuild } from '../support/helpers.js';

let lite, app, loadModule;

beforeEach(async () => {
  delete globalThis[Symbol.for('lazywire')];
  vi.resetModules();
  lite = await import('lazywire/lite');
  app = lite.createApp();
  app.configure(() => lite.createConfig({ db: lite.lazy(() => 1), cache: lite.lazy(async () => 2) }));
  loadModule = vi.spyOn(process, 'getBuiltinModule');
});
afterEach(() => loadModule.mockRestore());

test('plain factories, and the copy of a config that no app uses, turn on no async context', () => {
  const copy = lite.createConfig({ db: 0 }).with({ db: lite.lazy(() => 3) });
  expect([app.get('db'), copy.get('db')]).toEqual([1, 3]);
  expect(loadModule).not.toHaveBeenCalled();
});

test.each([
  ['an async factory', () => app.get('cache')],
  ["a copy of the app's config", () => app.config.with({})],
  ['a stub', () => lite.stub(app, {}).restore()],
])('%s turns it on, except in the production build', async (_, use) => {
  await use();
  expect(loadModule.mock.calls).toEqual(isFullBuild ? [['node:async_hooks']] : []);
});
