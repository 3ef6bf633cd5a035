import { describe, expect, test } from 'vitest';
import { runExample } from '../../test/support/processes.js';
import { inline, pooled } from './flavours.js';

describe.each([
  ['inline', inline],
  ['pooled', () => pooled(3)],
])('%s', (_, flavour) => {
  test('it keeps the order of any list, and survives a throwing function', async () => {
    await using config = flavour();
    await config.start();
    const map = (items) => config.props.map('countPrimes', items);
    await expect(map([10, 0.5, 10])).rejects.toThrow('0.5 is not a whole number');
    expect(await map([])).toEqual([]);
    expect(await map([100, 10])).toEqual([25, 4]);
    expect(await map([100_000, 1000, 100, 10, 3, 2, 12])).toEqual([9592, 168, 25, 4, 1, 0, 5]);
  });
});

test('disposal closes the pool', async () => {
  const config = pooled(2);
  await config.start();
  const { pool } = config.props;
  expect(pool.threads).toHaveLength(2);
  await config.dispose();
  expect(pool.threads).toHaveLength(0);
});

test('the example prints both times, for the same total', async () => {
  expect((await runExample('parallel-map')).stdout).toMatch(
    /^inline: (\d+) primes in \d+ ms\npooled: \1 primes in \d+ ms\n/,
  );
});
