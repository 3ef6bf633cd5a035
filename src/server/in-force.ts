// Which containers are in force, and how to put others there. No other file here knows of frames or stores.
import { providerOf } from '../app/app.js';
import type { App } from '../app/contract.js';
import { containerOf } from '../config/container.js';
import type { Container } from '../config/contract.js';
import { fault } from '../engine/faults.js';
import {
  createFrame,
  currentFrame,
  followAsyncWork,
  inForceWithin,
  putInForce,
  within,
} from '../engine/frames.js';
import type { InForce, Store } from '../engine/model.js';
import * as say from '../messages/say.js';

/** Calls `callback` with certain containers in force, and none of those that are in force for its caller. */
export type Enter = <T>(callback: () => T) => T;

export function assertCanServe(app: unknown): void {
  providerOf(app);
  if (!followAsyncWork()) throw fault('NO_ASYNC_CONTEXT', undefined, say.CANNOT_SERVE);
}

/** The way back to what is in force now. */
export function capture(): Enter {
  const frame = currentFrame() ?? createFrame();
  return (callback) => within(frame, callback);
}

/** Puts `container` in force over what is in force now, outside any factory that is running. */
export function bind(app: App, container: Container): Enter {
  return within(createFrame(inForceWithin(currentFrame())), () => app.run(container, capture));
}

export function rootInForce(app: App): Container {
  return containerOf(providerOf(app).inForce().root);
}

/** What has been put in force, once for each app. */
export type Choices = readonly InForce[];

export function choicesInForce(): Choices {
  return currentFrame()?.inForce ?? [];
}

/** What `run` has in force. Where that is in a scope for which `outsideOf` answers, what it had before that scope. */
export function runsBeneath(outsideOf: (scope: Container) => Choices | undefined): Choices {
  const beneath = (choice: InForce): Choices => {
    const outside = scopesAround(choice.store).map(outsideOf).find(Boolean);
    return outside ? outside.filter(({ app }) => app === choice.app).flatMap(beneath) : [choice];
  };
  return choicesInForce()
    .flatMap(beneath)
    .filter(({ isRun }) => isRun);
}

/** `enter`, plus the root of each of `runs`. */
export function withRoots(enter: Enter, runs: Choices): Enter {
  for (const { app, store } of runs) {
    const inForce = putInForce(inForceWithin(enter(currentFrame)), app, store.root, true);
    enter = within(createFrame(inForce), capture);
  }
  return enter;
}

/** The scopes that are in force for any app, each followed by the scopes that it is in. */
export function scopesInForce(): Container[] {
  return inForceWithin(currentFrame()).flatMap(({ store }) => scopesAround(store));
}

function scopesAround(store: Store): Container[] {
  return store.parent ? [containerOf(store), ...scopesAround(store.parent)] : [];
}
