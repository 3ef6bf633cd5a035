export { createApp } from './app/app.js';
export { createConfig } from './config/container.js';
export { merge } from './config/merge.js';
export { awaited } from './entries/awaited.js';
export { lazy } from './entries/lazy.js';
export { modify } from './entries/modify.js';
export { provide } from './entries/provide.js';
export { provided } from './entries/provided.js';
export { scoped } from './entries/scoped.js';
export { transient } from './entries/transient.js';
export { LazywireError } from './errors.js';
export { byProperties } from './fields/by-properties.js';

export type { App } from './app/contract.js';
export type { Flavour } from './app/flavours.js';
export type {
  Config,
  Container,
  Entries,
  Entry,
  Modifier,
  Overrides,
  Properties,
} from './config/contract.js';
export type { ErrorCode } from './errors.js';
export type { Inject } from './fields/types.js';
