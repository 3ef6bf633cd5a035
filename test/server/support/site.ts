import { setTimeout as sleep } from 'node:timers/promises';
import { createConfig, lazy, provided, scoped } from 'lazywire';
import { appWith } from '../../support/helpers.js';

/** An app whose `whoami()` answers through a shared object's field, and the users whose units have been closed. */
export function createSite(entries = {}) {
  const closed = [];
  const app = appWith(() => ({
    greeting: 'Hello',
    user: provided(),
    unit: scoped(({ user }) => ({ user }), { dispose: ({ user }) => void closed.push(user) }),
    service: lazy(() => new Service()),
    ...entries,
  }));
  class Service {
    @app.inject accessor unit;
  }
  return { app, closed, whoami: () => app.props.service.unit.user };
}

/** Another config for a site's app, known by its greeting. */
export const tenant = (greeting) => createConfig({ greeting, user: provided() });

export const byHeader = (request) => ({ user: request.headers.user });

/** Long enough for a disposal that is wrongly due to have happened. */
export const pause = () => sleep(40);
