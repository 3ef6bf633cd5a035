// The container in a browser, under a policy with no `unsafe-eval`. The callbacks run in the page.
/* global lib */
import { expect } from 'vitest';
import { test } from './support/fixtures.js';

/** Every kind of entry, a field, a stub and disposal. */
async function exercise() {
  const { awaited, lazy, modify, provided, scoped, transient } = lib;
  const closed = [];
  const dispose = (value) => closed.push(value);
  const app = lib.createApp();
  app.configure(async () =>
    lib
      .createConfig({
        db: awaited(async () => 'db', { dispose }),
        user: provided(),
        repo: lazy(({ db }) => `repo(${db})`, { dispose }),
        id: transient(() => 7),
        page: scoped(({ repo, user, id }) => `page(${repo}, ${user}, ${id})`, { dispose }),
      })
      .with({ id: modify((id) => id + 1) }),
  );
  await app.start();
  class Screen {}
  Object.defineProperty(Screen.prototype, 'page', app.inject(Screen.prototype, 'page'));
  const scope = app.config.scope({ user: 'jan' });
  const real = app.run(scope, () => new Screen().page);
  const handle = lib.stub(app, { page: 'stubbed' });
  const stubbed = app.proxy({}).page;
  await handle.restore();
  await scope.dispose();
  await app.dispose();
  await lib.pause();
  return { real, stubbed, closed, violations: lib.violations };
}

const PAGE = 'page(repo(db), jan, 8)';
const EXERCISED = { real: PAGE, stubbed: 'stubbed', closed: [PAGE, 'repo(db)', 'db'], violations: [] };

test('it runs with no unsafe-eval', async ({ page }) => {
  expect(await page.evaluate(exercise)).toEqual(EXERCISED);
  // The policy is in force, and a breach would have been seen.
  await page.evaluate(() => void setTimeout('0'));
  await expect.poll(() => page.evaluate(() => lib.violations)).toEqual(['script-src']);
});

test('it runs with no Symbol.dispose', async ({ page }) => {
  await page.addInitScript(() => {
    const original = Symbol;
    globalThis.Symbol = (description) => original(description);
    for (const key of Object.getOwnPropertyNames(original)) {
      if (!/dispose|^(name|length)$/i.test(key)) Symbol[key] = original[key];
    }
  });
  await page.reload();
  expect(await page.evaluate(() => [Symbol.dispose, Symbol.asyncDispose])).toEqual([undefined, undefined]);
  expect(await page.evaluate(exercise)).toEqual(EXERCISED);
  const outcome = await page.evaluate(async () => {
    const config = lib.createConfig({ loader: lib.lazy(() => new lib.FetchImageLoader()) });
    const { loader } = config.props;
    await config.dispose();
    return lib.outcome(loader.loadImage('red.png', lib.view()));
  });
  expect(outcome).toContain('is disposed');
});

test('run, and a stub with a callback, refuse async work with NO_ASYNC_CONTEXT', async ({ page }) => {
  const seen = await page.evaluate(async () => {
    const app = lib.createApp();
    app.configure(() => lib.createConfig({ name: 'own' }));
    const other = lib.createConfig({ name: 'other' });
    const read = () => app.props.name;
    const seen = [];
    for (const callback of [read, async () => seen.push('began'), () => Promise.resolve()]) {
      seen.push(await (async () => app.run(other, callback))().catch((error) => error.code));
      seen.push(await lib.stub(app, { name: 'stub' }, callback).catch((error) => error.code));
    }
    return [...seen, read()];
  });
  expect(seen).toEqual(['other', 'stub', ...Array(4).fill('NO_ASYNC_CONTEXT'), 'own']);
});

test('what an async factory reads after an await still gives paths, cycles and disposal order', async ({
  page,
}) => {
  const seen = await page.evaluate(async () => {
    const closed = [];
    const later = (name) => async (props) => (await null, props[name]);
    const config = lib.createConfig({
      repo: lib.awaited(later('db'), { dispose: () => closed.push('repo') }),
      db: lib.lazy(() => 'db', { dispose: () => closed.push('db') }),
      lost: lib.lazy(later('absent')),
      self: lib.lazy(later('other')),
      other: lib.lazy(({ self }) => self),
    });
    await config.start();
    const faults = ['lost', 'self'].map((name) =>
      config.get(name).catch(({ code, path }) => [code, ...path]),
    );
    return [...(await Promise.all(faults)), await config.dispose().then(() => closed)];
  });
  expect(seen).toEqual([
    ['MISSING', 'lost', 'absent'],
    ['CYCLE', 'self', 'other', 'self'],
    ['repo', 'db'],
  ]);
});

test("an async factory's props stay valid after it has finished", async ({ page }) => {
  const name = await page.evaluate(async () => {
    const config = lib.createConfig({ name: 'Jan', ask: lib.lazy(async (props) => () => props.name) });
    return (await config.get('ask'))();
  });
  expect(name).toBe('Jan');
});
