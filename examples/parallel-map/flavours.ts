import { awaited, type Container, createConfig, lazy } from 'lazywire';
import { Tinypool } from 'tinypool';
import mapChunk from './functions.js';

/** Maps `items` through the named function, and keeps their order. */
export type ParallelMap = (name: 'countPrimes', items: number[]) => Promise<number[]>;

export function inline(): Container<{ map: ParallelMap }> {
  return createConfig({ map: async (name, items) => mapChunk({ name, items }) });
}

export function pooled(cores: number): Container<{ map: ParallelMap; pool: Tinypool }> {
  return createConfig({
    pool: awaited(() => openPool(cores), { dispose: (pool) => pool.destroy() }),
    map: lazy(({ pool }) => async (name, items) => {
      const edge = (core: number): number => Math.floor((items.length * core) / cores);
      const chunks = Array.from({ length: cores }, (_, core) => items.slice(edge(core), edge(core + 1)));
      const runs = chunks.filter((chunk) => chunk.length).map((chunk) => pool.run({ name, items: chunk }));
      return ((await Promise.all(runs)) as number[][]).flat();
    }),
  });
}

async function openPool(cores: number): Promise<Tinypool> {
  const filename = new URL('functions.js', import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: cores, maxThreads: cores });
  try {
    // An empty chunk for each worker, so that start() pays for their start-up.
    await Promise.all(Array.from({ length: cores }, () => pool.run({ items: [] })));
    return pool;
  } catch (error) {
    await pool.destroy();
    throw error;
  }
}
