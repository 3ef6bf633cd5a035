import { availableParallelism } from 'node:os';
import { createApp } from 'lazywire';
import { inline, type ParallelMap, pooled } from './flavours.js';

const app = createApp<{ map: ParallelMap }>();

class Census {
  @app.inject private accessor map!: ParallelMap;

  async total(limits: number[]): Promise<number> {
    return (await this.map('countPrimes', limits)).reduce((sum, count) => sum + count, 0);
  }
}

const cores = availableParallelism();
const limits = Array.from({ length: 48 }, (_, index) => 400_000 + index);
const times: number[] = [];

for (const flavour of ['inline', 'pooled']) {
  app.configure({ environment: () => flavour, flavours: { inline, pooled: () => pooled(cores) } });
  await app.start();
  const began = performance.now();
  const total = await new Census().total(limits);
  times.push(performance.now() - began);
  console.log(`${flavour}: ${total} primes in ${times.at(-1)?.toFixed()} ms`);
  await app.dispose();
}
console.log(`${(times[0] / times[1]).toFixed(2)}x on ${cores} cores`);
