import { expect, test, vi } from 'vitest';
import { deferred, rejection } from '../../test/support/helpers.js';
import { runExample } from '../../test/support/processes.js';
import { app, config } from './app.js';
import { BackgroundTask, inSequence } from './task.js';

test('tasks run in sequence and in parallel, and disposal cancels the last', async () => {
  const { stdout } = await runExample('background-task');
  expect(stdout).toMatch(
    /^download: set up\ndownload: 50%\ndownload: 100%\ndownload: complete\nresize: set up\nindex: set up\n/,
  );
  expect(stdout).toMatch(/\["download",\["resize","index"\]\]\nupload: set up\nupload: AbortError\n$/);
});

test('after disposal nothing completes or begins, even if the work ignores the signal', async () => {
  const [work, never] = [deferred(), vi.fn()];
  const scope = config.scope({ report: never });
  const plan = inSequence(
    new BackgroundTask('first', { work: () => work.promise, complete: never }),
    new BackgroundTask('second', { setUp: never, work: never }),
  );
  const failure = rejection(app.run(scope, () => plan.run()));
  await scope.dispose();
  work.resolve('late');
  expect((await failure).name).toBe('AbortError');
  expect(never).not.toHaveBeenCalled();
});
