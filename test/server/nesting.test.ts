// A request meets a second middleware or handler, calls its own server, or starts another.
import { Agent, createServer, get } from 'node:http';
import { duplexPair } from 'node:stream';
import { text } from 'node:stream/consumers';
import { getRequestListener } from '@hono/node-server';
import { scopeHandler, scopeMiddleware } from 'lazywire/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createClient } from './support/clients.js';
import { listen } from './support/servers.js';
import { createSite, tenant } from './support/site.js';

const greeter = (app) => scopeHandler(app, undefined, () => new Response(app.props.greeting));

/** Serves a chain of middleware, and gives a function that asks it as a user. */
async function serve(...chain) {
  const step = (index, request, response) =>
    chain[index](request, response, () => step(index + 1, request, response));
  const { send } = createClient(await listen(createServer((...args) => step(0, ...args))));
  return (user) => send(user, 'GET');
}

/** Takes the user's name for a tenant. */
const chooser = (app) => (request, _, next) => app.run(tenant(request.headers.user), next);

/** Holds the first request, and lets both go on in the context of the second. */
function queueOfTwo() {
  const waiting = [];
  return (_, __, next) => waiting.push(next) === 2 && waiting.forEach((each) => each());
}

const answering = (handle) => async (_, response) =>
  response.end(await (await handle(new Request('http://127.0.0.1/'))).text());

describe.each([
  ['before its scope', (app) => [chooser(app), scopeMiddleware(app)]],
  ['between two scopes', (app) => [scopeMiddleware(createSite().app), chooser(app), scopeMiddleware(app)]],
])('a request whose tenant was chosen %s keeps it', (_, front) => {
  test('in a handler behind the middleware', async () => {
    const { app } = createSite();
    const ask = await serve(...front(app), getRequestListener(greeter(app)));
    expect(await ask('north')).toBe('200 north');
  });

  test('in a handler behind the middleware and a queue', async () => {
    const { app } = createSite();
    const ask = await serve(...front(app), queueOfTwo(), getRequestListener(greeter(app)));
    expect(await Promise.all([ask('north'), ask('south')])).toEqual(['200 north', '200 south']);
  });

  test('in a call to a handler', async () => {
    const { app } = createSite();
    const ask = await serve(...front(app), answering(greeter(app)));
    expect(await ask('north')).toBe('200 north');
  });

  test('for a server that it starts', async () => {
    const { app } = createSite();
    const started = createServer(getRequestListener(greeter(app)));
    const ask = await serve(...front(app), async (_, response) => response.end(await listen(started)));
    const [, url] = (await ask('north')).split(' ');
    expect(await createClient(url).send('ann', 'GET')).toBe('200 north');
  });
});

test("a handler's call to its own server, in the same process, keeps its tenant", async () => {
  const { app } = createSite();
  const handle = scopeHandler(app, undefined, ({ url }) =>
    url.endsWith('/page') ? handle(new Request('http://127.0.0.1/api')) : new Response(app.props.greeting),
  );
  const response = await app.run(tenant('north'), () => handle(new Request('http://127.0.0.1/page')));
  expect(await response.text()).toBe('north');
});

test.each([
  ['the same app', (app) => app],
  ["the scope's app", (_, auth) => auth],
])("a request made in a handler of %s does not get the caller's own scope", async (_, outerOf) => {
  const [{ app }, { app: auth }] = [createSite(), createSite()];
  const inner = scopeHandler(app, undefined, () => new Response(auth.props.user));
  const outer = scopeHandler(outerOf(app, auth), undefined, () => inner(new Request('http://127.0.0.1/')));
  const reply = auth.run(auth.config.scope({ user: 'ann' }), () => outer(new Request('http://127.0.0.1/')));
  await expect(reply).rejects.toMatchObject({ code: 'NO_SCOPE' });
});

test('the scope that a server was started in reaches a handler behind the middleware', async () => {
  const [{ app }, { app: site }] = [createSite(), createSite()];
  const handle = getRequestListener(scopeHandler(app, undefined, () => new Response(site.props.user)));
  const ask = await site.run(site.config.scope({ user: 'owner' }), () => serve(scopeMiddleware(app), handle));
  expect(await ask('ann')).toBe('200 owner');
});

test('a tenant that is chosen between two handlers does not reach the next request of a queue', async () => {
  const [{ app: auth }, { app }, { app: data }] = [createSite(), createSite(), createSite()];
  const waiting = [];
  let tenants = 0;
  const inner = scopeHandler(app, undefined, () => {
    const { greeting } = data.props;
    waiting.shift()?.();
    return new Response(greeting);
  });
  const outer = scopeHandler(auth, undefined, (...args) =>
    tenants++ ? inner(...args) : data.run(tenant('north'), () => inner(...args)),
  );
  const queue = (_, __, next) => waiting.push(next) === 2 && waiting.shift()();
  const ask = await serve(queue, getRequestListener(outer));
  expect((await Promise.all([ask('ann'), ask('bob')])).sort()).toEqual(['200 Hello', '200 north']);
});

test('a connection in memory does not keep the tenant of the request that opened it', async () => {
  const { app } = createSite();
  const inner = createServer(getRequestListener(greeter(app)));
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  agent.createConnection = () => {
    const [near, far] = duplexPair();
    inner.emit('connection', far);
    for (const method of ['setKeepAlive', 'setTimeout', 'ref', 'unref']) near[method] = () => near;
    return near;
  };
  const ask = await serve(chooser(app), scopeMiddleware(app), (_, response) =>
    get({ host: '127.0.0.1', agent }, async (reply) => response.end(await text(reply))),
  );
  expect([await ask('north'), await ask('south')]).toEqual(['200 Hello', '200 Hello']);
});
