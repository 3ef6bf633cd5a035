// How `verify` counts faults: one problem for each, however many entries meet it.
import {
  awaited,
  createApp,
  createConfig,
  lazy,
  LazywireError,
  modify,
  provided,
  scoped,
  transient,
} from 'lazywire';
import { toMermaid, verify } from 'lazywire/inspect';
import { expect, test, vi } from 'vitest';
import { appWith, resource, thrown, worded } from '../support/helpers.js';

async function problemsOf(entries) {
  const { problems } = await verify(appWith(entries));
  return problems.map(({ code, path }) => `${code} ${path.join(' ')}`).sort();
}

const reads = (kind, name) => kind((props) => props[name]);

test('each shared entry that captures is a problem, and one that only reads it is not', async () => {
  const entries = {
    top: reads(lazy, 'first'),
    first: reads(lazy, 'helper'),
    second: reads(lazy, 'helper'),
    helper: reads(transient, 'session'),
    session: scoped(() => 1),
  };
  expect(await problemsOf(entries)).toEqual([
    'CAPTIVE first helper session',
    'CAPTIVE second helper session',
  ]);
});

test('a captive in another container is one too', async () => {
  const other = createConfig({ banner: reads(lazy, 'user'), user: provided() });
  expect(await problemsOf({ page: scoped(() => other.get('banner')) })).toEqual(['CAPTIVE page banner user']);
});

test('a factory that throws is one problem, and another that does is another', async () => {
  const fails = lazy(() => JSON.parse(''));
  const entries = { top: reads(lazy, 'middle'), middle: reads(lazy, 'db'), db: fails, mail: fails };
  expect(await problemsOf(entries)).toEqual(['FACTORY_FAILED db', 'FACTORY_FAILED mail']);
});

test('each factory that misuses a name is a problem, whether or not the config has that name', async () => {
  const misuses = (name) => lazy(() => createConfig({ [name]: modify((value) => value) }));
  const entries = { db: 1, a: misuses('db'), b: misuses('db'), c: misuses('absent'), d: misuses('absent') };
  expect(await problemsOf({ ...entries, page: reads(lazy, 'a') })).toEqual([
    'INVALID a db',
    'INVALID b db',
    'INVALID c absent',
    'INVALID d absent',
  ]);
});

test('only NOT_READY for an entry that failed to start is left out as its echo', async () => {
  const throws = (error) =>
    lazy(() => {
      throw error;
    });
  const entries = {
    db: awaited(() => Promise.reject('down')),
    ready: awaited(() => 1),
    echo: reads(lazy, 'db'),
    closed: throws(new LazywireError('DISPOSED', 'A fake', ['db'])),
    early: throws(new LazywireError('NOT_READY', 'A fake', ['ready'])),
    foreign: lazy(() => Promise.reject({ code: 'NOT_READY', path: ['db'] })),
  };
  expect(await problemsOf(entries)).toEqual([
    'DISPOSED db',
    'FACTORY_FAILED db',
    'FACTORY_FAILED foreign',
    'NOT_READY ready',
  ]);
});

test('a missing name that a factory and a field both ask for is one problem', async () => {
  const app = appWith({ top: reads(lazy, 'middle'), middle: reads(lazy, 'db'), db: reads(lazy, 'url') });
  class Service {
    @app.inject accessor url;
  }
  void Service;
  expect((await verify(app)).problems.map(({ path }) => path)).toEqual([['db', 'url']]);
});

test('a plain promise is not awaited, and no other thenable is run', async () => {
  const then = vi.fn();
  expect(await problemsOf({ never: new Promise(() => {}), query: lazy(() => ({ then })) })).toEqual([]);
  expect(then).not.toHaveBeenCalled();
});

test('a flavour that fails is the one problem, with an empty graph', async () => {
  const app = createApp();
  app.configure(() => ({
    get properties() {
      throw new Error('no');
    },
  }));
  expect(await verify(app)).toEqual({
    problems: [
      expect.objectContaining({
        code: 'FACTORY_FAILED',
        message: worded(expect.stringMatching(/^The flavour threw/)),
      }),
    ],
    warnings: [],
    graph: { entries: [], edges: [] },
  });
});

test('a disposer that fails is a problem', async () => {
  const { problems } = await verify(appWith({ db: lazy(() => 1, { dispose: () => Promise.reject('no') }) }));
  expect(problems).toMatchObject([{ message: worded(expect.stringMatching(/^A disposer threw/)) }]);
});

test("a factory's read is an edge, and transient values are closed newest first", async () => {
  const closed = [];
  const { graph } = await verify(
    appWith({
      url: 'db',
      session: scoped(() => resource(closed, 'session')),
      socket: transient(({ url }) => resource(closed, url)),
    }),
  );
  expect([graph.edges, closed]).toEqual([[{ from: 'socket', to: 'url', by: 'factory' }], ['db', 'session']]);
});

test('props list no names under verify either, also for a listener outside any factory', async () => {
  const listeners = [];
  const { warnings } = await verify(
    appWith({ job: lazy((props) => void listeners.push(() => Reflect.ownKeys(props))) }),
  );
  expect([listeners[0](), warnings]).toEqual([[], []]);
});

test.each([{ entries: [] }, { edges: [] }])('half of a graph is INVALID', (graph) => {
  expect(thrown(() => toMermaid(graph)).code).toBe('INVALID');
});
