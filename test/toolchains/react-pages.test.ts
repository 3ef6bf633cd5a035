// The code of the manual's pages on React and on signing in, run on the tarball: pages in Chromium, the rest in Node.
import { beforeAll, describe, expect, test } from 'vitest';
import { eventually } from '../support/eventually.js';
import { succeed } from '../support/processes.js';
import { printouts, snippets } from '../support/snippets.js';
import { installed, project, tsconfig } from './support/consumer.js';
import { pageOpener } from './support/pages.js';

const projectOf = (page) =>
  project(page, {
    ...snippets(page),
    'tsconfig.json': tsconfig({ jsx: 'react-jsx' }),
    'vite.config.ts': 'export default {};',
  });

const open = pageOpener({
  loader: 'tsx',
  jsx: 'automatic',
  // The router and the query client come from the checkout, which has a React of its own.
  alias: { react: installed('react'), 'react-dom': installed('react-dom') },
});

const ROOT = `
  import { createRoot } from 'react-dom/client';
  const root = createRoot(document.querySelector('#root'), { onCaughtError() {} });`;

describe('test/toolchains/programs/react.md', () => {
  const [afterClick, onServer] = printouts('test/toolchains/programs/react.md');
  let cwd;
  beforeAll(() => void (cwd = projectOf('test/toolchains/programs/react.md')));

  test('a click replaces the scope', async () => {
    const { page, lines, start } = await open(cwd, "import './main.js';");
    await start();
    expect([await page.textContent('h1'), lines]).toEqual(['Chat with Ann', []]);
    await page.click('button');
    await eventually(() => lines).toEqual(afterClick);
    expect(await page.textContent('h1')).toBe('Chat with Bob');
  });

  test('its test passes', async () => {
    const { stdout } = await succeed(process.execPath, [installed('vitest/vitest.mjs'), 'run'], { cwd });
    expect(stdout).toMatch(/Tests +1 passed \(1\)/);
  });

  test("the server disposes a Scope with the request's", async () => {
    const { stdout } = await succeed(process.execPath, ['--import', 'tsx', 'server.tsx'], { cwd });
    expect(stdout.trim().split('\n')).toEqual(onServer);
  });
});

describe('docs/integrations/react.md', () => {
  let cwd;
  beforeAll(() => void (cwd = projectOf('docs/integrations/react.md')));

  test('a profile loads, and leaving aborts its request', async () => {
    const { page, lines, start, shows } = await open(
      cwd,
      `import './config.js';
      import { Profile } from './profile.js';
      ${ROOT}
      (window.show = (userId) => root.render(<Profile userId={userId} />))('slow');`,
    );
    await page.route(
      '**/users/*',
      (route) => route.request().url().endsWith('Ann') && route.fulfill({ body: 'Paints.' }),
    );
    const [asked, failed] = [page.waitForRequest('**/users/slow'), page.waitForEvent('requestfailed')];
    await start();
    await asked;
    await shows('Loading…');
    await page.evaluate("show('Ann')");
    expect([(await failed).url(), await page.textContent('p')]).toEqual([
      'http://127.0.0.1/users/slow',
      'Paints.',
    ]);
    expect(lines).toEqual([]);
  });

  test('each kind of class throws NO_SCOPE when written the obvious way, and works with its recipe', async () => {
    const { page, lines, start } = await open(
      cwd,
      `import { scoped } from 'lazywire';
      import { createHooks } from 'lazywire/react';
      import { Component, Suspense, use } from 'react';
      import { app } from './classes.js';
      const { ConfigProvider, Scope, useEntry } = createHooks(app);
      ${ROOT}
      class Boundary extends Component {
        state = {};
        static getDerivedStateFromError = ({ code }) => ({ code });
        render() { return <p>{this.state.code ?? this.props.children}</p>; }
      }
      class WithField extends Component { @app.inject accessor userId; render() { return this.userId; } }
      class WithProps extends Component { render() { return this.props.userId; } }
      class Row { @app.inject accessor userId; }
      class ListWithNew { add() { return new Row(); } }
      class List { @app.inject accessor newRow; add() { return this.newRow(); } }
      const config = app.config.with({
        list: scoped(() => new List()),
        listWithNew: scoped(() => new ListWithNew()),
        editorWithoutRun: scoped(async () => new (await import('./editor.js')).Editor()),
      });
      const cases = [
        WithField,
        () => <WithProps userId={useEntry('userId')} />,
        () => useEntry('listWithNew').add().userId,
        () => useEntry('list').add().userId,
        () => use(useEntry('editorWithoutRun')).title,
        () => use(useEntry('editor')).title,
      ];
      root.render(
        <ConfigProvider config={config}>
          {['Ann', 'Bob'].map((userId) => (
            <Scope key={userId} values={{ userId }}>
              {cases.map((Case, key) => <Boundary key={key}><Suspense><Case /></Suspense></Boundary>)}
            </Scope>
          ))}
        </ConfigProvider>,
      );`,
    );
    await start();
    await eventually(() => page.locator('p').allTextContents()).toEqual(
      ['Ann', 'Bob'].flatMap((user) => ['NO_SCOPE', user, 'NO_SCOPE', user, 'NO_SCOPE', `Draft by ${user}`]),
    );
    expect(lines).toEqual([]);
  });
});

// test/recipes/react-router.test.ts runs the part for servers.
describe('docs/integrations/signing-in.md', () => {
  let cwd;
  beforeAll(() => void (cwd = projectOf('docs/integrations/signing-in.md')));

  test('its router signs a user in and out', async () => {
    const { page, lines, start } = await open(
      cwd,
      `import { RouterProvider } from 'react-router/dom';
      import { router } from './router.js';
      import { requireSession } from './session.js';
      ${ROOT}
      window.requireSession = requireSession;
      root.render(<RouterProvider router={router} />);`,
    );
    await start();
    await page.fill('input', 'Ann');
    await page.press('input', 'Enter');
    await page.waitForSelector('button');
    const scope = await page.evaluateHandle('requireSession().scope');
    expect(await scope.evaluate(({ props }) => props.user)).toBe('Ann');
    await page.click('button');
    await eventually(() => scope.evaluate(({ signal }) => signal.aborted)).toBe(true);
    expect([page.url(), lines]).toEqual(['http://127.0.0.1/sign-in', []]);
  });

  test("loaders and screens share one user's query client, which ends after that user's page", async () => {
    const { page, lines, start, shows } = await open(
      cwd,
      `import { useSuspenseQuery } from '@tanstack/react-query';
      import { StrictMode } from 'react';
      import { createBrowserRouter, redirect } from 'react-router';
      import { RouterProvider } from 'react-router/dom';
      import { useEntry } from './app.js';
      import { requireSession, signIn, signOut } from './session.js';
      import { SignedIn } from './signed-in.js';
      ${ROOT}
      const clients = new Map();
      window.cached = () => Array.from(clients, ([client, user]) => user + ' ' + client.getQueryCache().getAll().length);
      const inboxOf = (user) => ({
        queryKey: ['inbox'],
        queryFn: async () => (await fetch('/inbox/' + user)).text(),
        staleTime: Infinity,
      });
      function loader() {
        const { user, queryClient } = requireSession().scope.props;
        clients.set(queryClient, user);
        return queryClient.ensureQueryData(inboxOf(user));
      }
      function Component() {
        clients.set(useEntry('queryClient'), useEntry('user'));
        return location.pathname + ' ' + useSuspenseQuery(inboxOf(useEntry('user'))).data;
      }
      async function action({ request }) {
        const user = await request.text();
        if (user) signIn(user);
        else signOut();
        return redirect('/');
      }
      const screens = ['/', '/other'].map((path) => ({ path, loader, Component }));
      window.router = createBrowserRouter([
        { path: '/sign-in', action, element: 'Sign in' },
        { Component: SignedIn, loader: requireSession, hydrateFallbackElement: '…', children: screens },
      ]);
      window.become = (body) => void router.navigate('/sign-in', { formMethod: 'post', formEncType: 'text/plain', body });
      // React renders a task after the router has changed. This switches account in between.
      window.overtakeWith = (user) => {
        const stop = router.subscribe(({ navigation }) => {
          if (navigation.state !== 'idle') return;
          stop();
          signIn(user);
          setTimeout(() => router.revalidate(), 200);
        });
      };
      root.render(<StrictMode><RouterProvider router={router} /></StrictMode>);`,
    );
    const asked = [];
    await page.route('**/inbox/*', (route) => {
      const user = route.request().url().split('/').at(-1);
      asked.push(user);
      // Bob's never arrives.
      if (user !== 'Bob') return route.fulfill({ body: `${user}'s inbox` });
    });
    const cached = (expected) => eventually(() => page.evaluate('cached()')).toEqual(expected);
    await start();
    await shows('Sign in');
    await page.evaluate("become('Ann')");
    await shows("/ Ann's inbox");
    await page.evaluate("router.navigate('/other')");
    await shows("/other Ann's inbox");

    await page.evaluate("become('Bob')");
    await cached(['Ann 1', 'Bob 1']);
    await shows("/other Ann's inbox");
    await page.evaluate("become('Cy')");
    await shows("/ Cy's inbox");
    await cached(['Ann 0', 'Bob 0', 'Cy 1']);
    await page.evaluate("overtakeWith('Eve'); become('Dee')");
    await shows("/ Eve's inbox");

    await page.evaluate("become('')");
    await shows('Sign in');
    await cached(['Ann 0', 'Bob 0', 'Cy 0', 'Dee 0', 'Eve 0']);
    expect([asked, lines]).toEqual([['Ann', 'Bob', 'Cy', 'Dee', 'Eve'], []]);
  });

  test('without React or Symbol.dispose, signing out closes what the user had, and the next starts afresh', async () => {
    const { page, lines, start } = await open(
      cwd,
      `import { scoped } from 'lazywire';
      import { app } from './app.js';
      class Inbox { @app.inject accessor user; drafts = []; }
      const dispose = ({ user }) => console.log('Closed the inbox of', user);
      const config = app.config.with({ inbox: scoped(() => new Inbox(), { dispose }) });
      const ann = config.scope({ user: 'Ann' });
      ann.props.inbox.drafts.push('Dear Bob');
      await ann.dispose();
      const { inbox } = config.scope({ user: 'Bob' }).props;
      console.log(inbox.user, inbox.drafts.length, typeof Symbol.dispose);`,
    );
    await page.evaluate(() => {
      const isMissing = (name) => name === 'dispose' || name === 'asyncDispose';
      const real = Symbol;
      globalThis.Symbol = (description) => real(description);
      for (const name of Object.getOwnPropertyNames(real))
        if (!isMissing(name)) Reflect.set(globalThis.Symbol, name, real[name]);
    });
    await start();
    await eventually(() => lines).toEqual(['Closed the inbox of Ann', 'Bob 0 undefined']);
  });
});
