import { createConfig } from 'lazywire';
import { expect, test, vi } from 'vitest';
import { runExample } from '../../test/support/processes.js';
import { Machine } from './machine.js';

test('squaring 5 gives 25, and 27 through the wrapper', async () => {
  expect((await runExample('behaviours')).stdout).toBe('start\nstop\n25\nstart, wrapped\nstop\n27\n');
});

test('the stop hook runs when the behaviour throws', () => {
  const onStop = vi.fn();
  const machine = new Machine(createConfig({ compute: () => JSON.parse('{'), onStart() {}, onStop }));
  expect(() => machine.run(5)).toThrow(SyntaxError);
  expect(onStop).toHaveBeenCalledOnce();
});
