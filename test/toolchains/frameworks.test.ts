// The snippets of the manual's page on Vue, Lit and MobX, run on the tarball: pages in Chromium, the rest in Node.
import { describe, expect, test } from 'vitest';
import { eventually } from '../support/eventually.js';
import { succeed } from '../support/processes.js';
import { snippets } from '../support/snippets.js';
import { project, tsconfig } from './support/consumer.js';
import { pageOpener } from './support/pages.js';

const open = pageOpener({ loader: 'ts' });

async function run(cwd, file) {
  const { stdout } = await succeed(process.execPath, ['--import', 'tsx', file], { cwd });
  return stdout.trim().split('\n');
}

const manual = snippets('docs/integrations/ui-frameworks.md');

/** A project of the page's files, in which the chat has this disposer. */
function folder(name, more, dispose = 'console.log(`Closed: ${title}`)') {
  const app = manual['app.ts'].replace(
    /chat: scoped\(.*(?=\),)/,
    `$&, { dispose: ({ title }) => ${dispose} }`,
  );
  return project(`docs ${name}`, { ...manual, 'app.ts': app, 'tsconfig.json': tsconfig({}), ...more });
}

const OPENED_AND_CLOSED = ['Chat with Ann', 'Closed: Chat with Ann'];

describe('Vue', () => {
  test('a new key replaces the scope', async () => {
    const { page, lines, start } = await open(
      folder('vue'),
      `import { createApp, defineComponent, h, nextTick, ref } from 'vue';
      import { useConfig, useScope } from './use-scope.js';

      const Title = defineComponent(() => {
        const { chat } = useConfig().props;
        return () => h('h1', chat.title);
      });

      const Screen = defineComponent(
        ({ user }: { user: string }) => {
          useScope({ user });
          return () => h(Title);
        },
        { props: ['user'] },
      );

      // The key gives each user a new component, and so a new scope.
      const user = ref('Ann');
      createApp(() => h(Screen, { key: user.value, user: user.value })).mount('#root');
      console.log(document.querySelector('h1')?.textContent);

      user.value = 'Bob';
      await nextTick();`,
    );
    await start();
    await eventually(() => lines).toEqual(OPENED_AND_CLOSED);
    expect(await page.textContent('h1')).toBe('Chat with Bob');
  });

  test("Vue's errorHandler is told of a failed disposal", async () => {
    const { lines, start } = await open(
      folder('vue failure', {}, 'Promise.reject(title)'),
      `import { createApp } from 'vue';
      import { useScope } from './use-scope.js';
      const page = createApp({ setup: () => useScope({ user: 'Ann' }).get('chat'), render: () => null });
      page.config.errorHandler = (error) => console.log(error.errors[0]);
      page.mount('#root');
      page.unmount();`,
    );
    await start();
    await eventually(() => lines).toEqual(['Chat with Ann']);
  });
});

describe('Lit', () => {
  test('the scope follows an element that is updated outside the page, put back and moved', async () => {
    const { page, lines, start } = await open(
      folder('lit'),
      `import { ChatScreen } from './chat-screen.js';
      const element = (window.element = Object.assign(new ChatScreen(), { user: 'Ann' }));
      document.body.append(element);
      await element.updateComplete;
      console.log(element.shadowRoot.textContent);
      element.remove();`,
    );
    await start();
    await eventually(() => lines).toEqual(OPENED_AND_CLOSED);
    await page.evaluate(async () => {
      const { element } = window;
      element.requestUpdate();
      await element.updateComplete;
      for (const user of ['Bob', 'Cy']) {
        document.body.append(Object.assign(element, { user }));
        await element.updateComplete;
      }
    });
    await eventually(() => lines).toEqual([...OPENED_AND_CLOSED, 'Closed: Chat with Bob']);
    expect(await page.textContent('h1')).toBe('Chat with Cy');
  });
});

describe('MobX', () => {
  test('a store, with the fix and without it', async () => {
    const use = `
      import { autorun } from 'mobx';
      const inbox = new Inbox();
      app.run(app.config.scope({ user: 'Ann' }), () => autorun(() => console.log(inbox.user, inbox.unread)));
      console.log(app.run(app.config.scope({ user: 'Bob' }), () => inbox.user));`;
    const store = manual['inbox.ts'] + use;
    const cwd = folder('mobx', { 'store.ts': store, 'unfixed.ts': store.replace(', { user: false }', '') });
    expect(await run(cwd, 'store.ts')).toEqual(['Ann 0', 'Bob']);
    expect(await run(cwd, 'unfixed.ts')).toEqual(['Ann 0', 'Ann']);
  });

  test("MobX's computed values, reactions and decorators, each with its fix", async () => {
    const source = `
      import { createApp, createConfig, lazy, provided, scoped } from 'lazywire';
      import { autorun, computed, observable, runInAction } from 'mobx';

      const app = createApp();
      const clock = observable({ time: 0 });
      class Inbox {
        @app.inject accessor user;
        @observable @app.inject('user') accessor observed;
        @observable accessor unread = 0;
        @computed get title() { return this.user + ' ' + this.unread; }
      }
      for (const lifetime of [lazy, scoped]) {
        const config = createConfig({ user: provided(), inbox: lifetime(() => new Inbox()) });
        const as = (user, use) => app.run(config.scope({ user }), () => use(app.props.inbox));
        let reacted;
        const stop = as('Ann', (inbox) => autorun(() => (reacted = [inbox.user, inbox.title, clock.time][0])));
        as('Bob', (inbox) => {
          runInAction(() => clock.time++);
          console.log(inbox.user, inbox.title, reacted, inbox.observed);
        });
        stop();
      }`;
    expect(await run(folder('mobx more', { 'more.ts': source }), 'more.ts')).toEqual([
      'Bob Ann 0 Bob undefined',
      'Bob Bob 0 Ann undefined',
    ]);
  });
});
