// A <Scope> that Suspense or <Activity> hides, under the renderers that React Native ships.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { eventually } from '../support/eventually.js';
import { BARE, OLDEST, releaseFolder, RENDERER_RELEASES } from './support/projects.js';
import { loadRenderer } from './support/renderer.js';

const installedIn = (project, name) => join(project, 'node_modules', name);
const releaseIn = (project) => ({
  reactNative: installedIn(project, 'react-native'),
  react: installedIn(project, 'react'),
});

const RELEASES = [
  { version: '0.81', ...releaseIn(OLDEST), hasActivity: false },
  ...RENDERER_RELEASES.map((version) => ({
    version,
    reactNative: releaseFolder(version),
    react: installedIn(BARE, 'react-19.2'),
    hasActivity: true,
  })),
  { version: '0.88', ...releaseIn(BARE), hasActivity: true },
];

describe.for(RELEASES)('React Native $version', (release) => {
  describe.for(['production', 'development'])('%s', (mode) => {
    let stage;

    beforeEach(async () => {
      stage = await createStage(release, mode);
    });

    afterEach(() => {
      expect(stage.intervals.size, 'timers left running').toBe(0);
      expect(stage.logError.mock.calls).toEqual([]);
    });

    test('a visible Scope runs no timer, and is disposed when it unmounts', async () => {
      const { render, scope, closed, intervals } = stage;
      await render(scope('ann'));
      expect([closed, intervals.size]).toEqual([[], 0]);
      await render(null);
      await eventually(() => closed).toEqual(['ann']);
    });

    test('a Scope that unmounts while Suspense hides it is disposed, with no wait for a timer', async () => {
      const { render, suspense, scope, shown, closed } = stage;
      await render(suspense('visible', scope('ann')));
      await render(suspense('hidden', scope('ann')));
      expect([[...shown], closed]).toEqual([[], []]);
      await render(null);
      await eventually(() => closed).toEqual(['ann']);
    });

    if (!release.hasActivity) return;

    test('Activity hides a Scope and shows it again, and disposes nothing', async () => {
      const { render, activity, scope, tick, shown, opened, closed } = stage;
      for (const visibility of ['visible', 'hidden', 'visible', 'hidden', 'visible']) {
        await render(activity(visibility, scope('ann')));
        await tick();
        expect([...shown]).toEqual(visibility === 'visible' ? ['ann'] : []);
      }
      expect([opened, closed]).toEqual([['ann'], []]);
    });

    test.for([
      ['with the Activity', () => null],
      ['inside the Activity', ({ activity }) => activity('hidden', null)],
    ])('a hidden Scope that unmounts %s is disposed, and so is the Scope around it', async ([, rest]) => {
      const { render, activity, scope, tick, closed } = stage;
      await render(scope('outer', activity('visible', scope('ann'))));
      await render(scope('outer', activity('hidden', scope('ann'))));
      await render(scope('outer', rest(stage)));
      await eventually(async () => (await tick(), closed)).toEqual(['ann']);
      await render(null);
      await eventually(() => closed).toEqual(['ann', 'outer']);
    });

    test('a Scope that was never visible follows its values, and is disposed', async () => {
      const { render, activity, scope, tick, committed, closed } = stage;
      await render(activity('hidden', scope('ann')));
      // React commits a hidden tree later than the rest.
      await eventually(() => [...committed]).toEqual(['ann']);
      await render(activity('hidden', scope('bob')));
      await eventually(() => closed).toEqual(['ann']);
      await render(null);
      await eventually(async () => (await tick(), closed)).toEqual(['ann', 'bob']);
    });
  });
});

async function createStage(release, mode) {
  const [opened, closed, shown, intervals, logError] = [[], [], new Set(), new Set(), vi.fn()];
  const { React, render, createApp, createConfig, createHooks, provided, scoped } = await loadRenderer(
    release,
    mode,
    {
      console: { error: logError, warn: logError },
      // The test decides when an interval fires.
      setInterval: (callback) => (intervals.add(callback), callback),
      clearInterval: (callback) => intervals.delete(callback),
    },
  );
  const { createElement: h, Activity, StrictMode, Suspense } = React;

  const app = createApp();
  const session = scoped(({ user }) => (opened.push(user), { user }), {
    dispose: ({ user }) => closed.push(user),
  });
  app.configure(() => createConfig({ user: provided(), session }));
  const { Scope, useEntry } = createHooks(app);

  const committed = new Set();
  function User() {
    const { user } = useEntry('session');
    React.useInsertionEffect(() => void committed.add(user), [user]);
    // React cleans up the layout effects of what it hides.
    React.useLayoutEffect(() => (shown.add(user), () => shown.delete(user)), [user]);
  }
  const never = new Promise(() => {});
  const Suspends = () => React.use(never);
  const Committed = ({ resolve }) => void React.useEffect(() => void resolve(), [resolve]);

  return {
    ...{ opened, committed, closed, shown, intervals, logError },
    scope: (user, child) => h(Scope, { values: { user } }, h(User), child),
    activity: (visibility, child) => h(Activity, { mode: visibility }, child),
    suspense: (visibility, child) => h(Suspense, null, child, visibility === 'hidden' && h(Suspends)),
    render: (tree) =>
      new Promise((resolve) => render(h(StrictMode, null, tree, h(Committed, { resolve })), 1, null, true)),
    async tick() {
      for (const callback of [...intervals]) callback();
      await sleep(10);
    },
  };
}
