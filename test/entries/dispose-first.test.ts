// The option `disposeFirst` of `awaited`.
import { awaited, createConfig, lazy, modify, scoped } from 'lazywire';
import { override } from 'lazywire/testing';
import { beforeEach, expect, test } from 'vitest';
import { appWith, deferred, nextTask, rejection, resource, thrown, worded } from '../support/helpers.js';

let closed;
beforeEach(() => void (closed = []));

const opens =
  (name, ...needs) =>
  (props) => (needs.forEach((need) => props[need]), resource(closed, name));
const plain = (name, ...needs) => lazy(opens(name, ...needs));
const first = (name, ...after) => awaited(opens(name), { after, disposeFirst: true });

/** Starts the config, reads `names` in turn, and gives the order of disposal. */
async function orderOf(config, ...names) {
  await config.start();
  for (const name of names) config.get(name);
  await config.dispose();
  return closed.join(' ');
}

test.each([
  [true, 'server queue db'],
  [false, 'queue server db'],
  [undefined, 'queue server db'],
])('with disposeFirst: %s, the order is %s', async (disposeFirst, order) => {
  const server = awaited(opens('server', 'db'), { disposeFirst });
  expect(await orderOf(createConfig({ server, db: plain('db'), queue: plain('queue') }), 'queue')).toBe(
    order,
  );
});

test('requests that the server finishes can use an entry built later, and be the first to read another', async () => {
  const request = deferred();
  const app = appWith({
    server: awaited(() => 'server', { disposeFirst: true, dispose: () => request.promise }),
    queue: plain('queue'),
    mail: plain('mail', 'queue'),
  });
  await app.start();
  app.get('queue');
  const disposal = app.dispose();
  await nextTask();
  const scope = app.config.scope();
  expect([scope.props.queue.name, scope.props.mail.name, closed]).toEqual(['queue', 'mail', []]);
  request.resolve();
  await disposal;
  expect(closed).toEqual(['mail', 'queue']);
});

test('its dependents go before it: by a read, by a field, and through a value with no disposer', async () => {
  const app = appWith(() => ({
    server: first('server'),
    url: lazy(({ server }) => server.name),
    tunnel: plain('tunnel', 'url'),
    monitor: lazy(() => new Monitor(), { dispose: () => closed.push('monitor') }),
    queue: plain('queue'),
  }));
  class Monitor {
    @app.inject accessor server;
  }
  expect(await orderOf(app, 'tunnel', 'monitor', 'queue')).toBe('monitor tunnel server queue');
});

test('of two such entries, one that lists the other in `after` goes first', async () => {
  const config = createConfig({
    server: first('server', 'worker'),
    worker: first('worker'),
    queue: plain('queue'),
  });
  expect(await orderOf(config, 'queue')).toBe('server worker queue');
});

test.each([
  ['the server waits for the worker', { server: first('server', 'worker'), worker: first('worker') }],
  ['the worker is newer', { server: first('server'), worker: first('worker') }],
  ['the server is newer', { worker: first('worker'), server: first('server') }],
])("a worker's dependent stays open for the server, where %s", async (_, entries) => {
  const config = createConfig({ ...entries, queue: plain('queue', 'worker'), cache: plain('cache') });
  expect(await orderOf(config, 'queue', 'cache')).toBe('server queue worker cache');
});

test('a chain of such entries goes before one that has an ordinary dependent', async () => {
  const config = createConfig({
    socket: first('socket'),
    server: first('server', 'socket'),
    admin: first('admin', 'server'),
    worker: first('worker'),
    queue: plain('queue', 'worker'),
  });
  expect(await orderOf(config, 'queue')).toBe('admin server socket queue worker');
});

test('a dependent that is built while another such entry closes is fitted in', async () => {
  const config = createConfig({
    worker: first('worker'),
    server: awaited((props) => ({ props }), {
      after: ['worker'],
      disposeFirst: true,
      dispose: ({ props }) => [props.queue, props.cache],
    }),
    queue: plain('queue', 'worker'),
    cache: plain('cache'),
  });
  expect(await orderOf(config)).toBe('queue worker cache');
});

test("an entry that returns another entry's object has that object closed first", async () => {
  const server = awaited(({ http }) => http, { disposeFirst: true });
  const config = createConfig({ http: plain('http'), server, queue: plain('queue') });
  expect(await orderOf(config, 'queue')).toBe('http queue');
});

test('an entry that is still starting is waited for, and then goes first', async () => {
  const listening = deferred();
  const server = awaited(() => listening.promise, { disposeFirst: true });
  const config = createConfig({
    server,
    queue: lazy(async () => (await nextTask(), resource(closed, 'queue'))),
  });
  const started = config.start().catch(() => {});
  config.get('queue');
  const disposal = config.dispose();
  listening.resolve(resource(closed, 'server'));
  await Promise.all([started, disposal]);
  expect(closed).toEqual(['server', 'queue']);
});

test('one that fails or hangs is reported, and the rest are still closed', async () => {
  const config = createConfig({
    server: awaited(() => 1, { disposeFirst: true, dispose: () => new Promise(() => {}) }),
    worker: awaited(() => 1, { disposeFirst: true, dispose: () => JSON.parse('') }),
    queue: plain('queue'),
  });
  await config.start();
  config.get('queue');
  const { errors } = await rejection(config.dispose({ timeoutMs: 1 }));
  expect([errors.map(({ name }) => name), closed]).toEqual([['SyntaxError', 'TimeoutError'], ['queue']]);
});

test.each([
  ['returns the original', (server) => server, 'server queue'],
  ['makes a new object', () => resource(closed, 'wrapper'), 'wrapper server queue'],
])('modify keeps the option, where the wrapper %s', async (_, wrapper, order) => {
  const config = createConfig({ server: first('server'), queue: plain('queue') });
  expect(await orderOf(config.with({ server: modify(wrapper) }), 'queue')).toBe(order);
});

test('an entry that replaces it does not inherit the option', async () => {
  const config = createConfig({ server: first('server'), queue: plain('queue') });
  expect(await orderOf(config.with({ server: awaited(opens('fake')) }), 'queue')).toBe('queue fake');
});

test('it holds under an override, and leaves the order of a scope alone', async () => {
  const app = appWith({
    server: first('server'),
    queue: plain('queue'),
    a: scoped(opens('a', 'server')),
    b: scoped(opens('b')),
  });
  await override(app, {}, async () => {
    await orderOf(app.config.scope(), 'queue', 'a', 'b');
  });
  expect(closed.join(' ')).toBe('b a server queue');
});

test.each(['true', 1, 0, {}])('disposeFirst: %j is refused', (disposeFirst) => {
  expect(thrown(() => awaited(() => 1, { disposeFirst }))).toMatchObject({
    code: 'INVALID',
    message: worded('`disposeFirst` is not a boolean. Write disposeFirst: true.'),
  });
});

test.each([lazy, scoped, modify])('only awaited takes it (%#)', (kind) => {
  expect(thrown(() => kind(() => 1, { disposeFirst: true })).code).toBe('INVALID');
});
