export { createApp } from './app/app.js';
export { createConfig } from './config/container.js';
export { awaited, lazy, provided, scoped, transient } from './config/entries.js';
export { modify } from './config/modify.js';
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
