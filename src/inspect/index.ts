export { toMermaid } from './mermaid.js';
export { verify } from './verify.js';

export type { Graph } from './graph.js';
export type { Verification, VerifyOptions } from './verify.js';
