// One request on its way through middleware and handlers, each of which may give it a scope.
import type { App } from '../app/contract.js';
import { entranceOf, watchEntrances } from './entrance.js';
import { capture, type Enter, scopesInForce, withNewRoots } from './in-force.js';
import { createNote } from './note.js';
import type { RequestScope } from './request-scope.js';

interface Opening {
  readonly visit: Visit;
  readonly app: App;
  readonly scope: RequestScope;
}

const openings = /* @__PURE__ */ createNote<Opening>();

export class Visit {
  /** What was in force when the request came, less all that belongs to another request. */
  readonly arrival: Enter;
  /** What is in force for the request's events: `arrival`, and the scopes that it has been given. */
  enter: Enter;

  /** `arrival`, less any `run` that chose a config for this request alone, as far as that can be told. */
  readonly start: Enter;

  /** `incoming` is Node's own object for the request, where there is one. */
  constructor(
    private readonly request: object,
    incoming: unknown = request,
  ) {
    // A queue, a shared socket or a handler's call to its own server brings an earlier request's context
    // along. Even that scope's root will not do, as it may be a stub that has been restored since.
    const earlier = visitInForce();
    const entrance = entranceOf(incoming);
    // A request that came from no socket was made by the earlier one, and goes on with its config.
    this.start = entrance ?? earlier?.arrival ?? capture();
    // A `run` on top of the earlier request's context is this one's own choice of a tenant.
    this.enter = this.arrival = earlier
      ? withNewRoots(this.start, entrance ? earlier.enter : this.start, (scope) => openings.get(scope))
      : capture();
  }

  /** Goes on in the caller's context, unless that has been lost or is another request's. */
  resume<T>(callback: () => T): T {
    const isOwn = openingsInForce().some(({ visit }) => visit.request === this.request);
    return isOwn ? callback() : this.enter(callback);
  }

  add(app: App, scope: RequestScope): void {
    openings.set(scope.container, { visit: this, app, scope });
    this.enter = scope.enter;
  }
}

/** From now on, notes where each request comes in. A shared socket may bring it in an earlier one's context. */
export function watchVisits(): void {
  watchEntrances(() => visitInForce()?.start ?? capture());
}

/** The innermost scope in force that a middleware or handler of `app` has opened. */
export function scopeInForce(app: App): RequestScope | undefined {
  return openingsInForce().find((opening) => opening.app === app)?.scope;
}

function visitInForce(): Visit | undefined {
  return openingsInForce()[0]?.visit;
}

function openingsInForce(): Opening[] {
  return scopesInForce().flatMap((scope) => openings.get(scope) ?? []);
}
