import { expect } from 'vitest';

/** Like `expect`, but it calls `read` again until the matcher passes. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });
