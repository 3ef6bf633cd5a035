import { join, resolve } from 'node:path';

export const CONSUMER = resolve('test/toolchains/consumer');
export const OUT = join(CONSUMER, 'out');
export const TARBALL = join(OUT, 'lazywire.tgz');
