export { override, stub } from './stubs.js';

export type { StubHandle } from './handles.js';
