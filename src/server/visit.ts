// One request on its way through middleware and handlers, each of which may give it a scope.
import type { App } from '../app/contract.js';
import type { Container } from '../config/contract.js';
import { type Entrance, entranceOf, watchEntrances } from './entrance.js';
import { capture, type Enter, scopesInForce, withRoots } from './in-force.js';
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

  /** Where it came in or, if from no socket, where the request that made it did. */
  readonly entrance: Entrance | undefined;

  /** `incoming` is Node's own object for the request, where there is one. */
  constructor(
    private readonly request: object,
    incoming: unknown = request,
  ) {
    const earlier = visitInForce();
    this.entrance = entranceOf(incoming) ?? earlier?.entrance;
    this.enter = this.arrival = earlier ? arrivalAfter(earlier, this.entrance) : capture();
    if (this.entrance) this.entrance.arrival ??= this.arrival;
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

/**
 * A queue, a shared socket or a handler's call to its own server brings an earlier request's context along. Even
 * that scope's root will not do, as it may be a stub that has been restored since.
 */
function arrivalAfter(earlier: Visit, entrance?: Entrance): Enter {
  // What the earlier request has made goes on with its config, though with none of its scopes.
  if (!entrance || entrance === earlier.entrance) return withRoots(earlier.arrival, isOpening);
  // Another request keeps only a `run` on top of that context, which is its own choice of a tenant.
  return withRoots(entrance.arrival ?? entrance.start, isOpening, earlier.enter);
}

/** From now on, notes where each request comes in. */
export function watchVisits(): void {
  watchEntrances((server) => {
    const earlier = visitInForce();
    if (!earlier) return capture();
    // Either that request is of the same server, or it has started this one.
    return earlier.entrance && earlier.entrance.server === server
      ? earlier.entrance.start
      : arrivalAfter(earlier);
  });
}

/** The innermost scope in force that a middleware or handler of `app` has opened. */
export function scopeInForce(app: App): RequestScope | undefined {
  return openingsInForce().find((opening) => opening.app === app)?.scope;
}

function isOpening(scope: Container): boolean {
  return !!openings.get(scope);
}

function visitInForce(): Visit | undefined {
  return openingsInForce()[0]?.visit;
}

function openingsInForce(): Opening[] {
  return scopesInForce().flatMap((scope) => openings.get(scope) ?? []);
}
