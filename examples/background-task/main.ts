import { setTimeout } from 'node:timers/promises';
import { app, config } from './app.js';
import { BackgroundTask, inParallel, inSequence, type Task } from './task.js';

function job(name: string): Task<string> {
  return new BackgroundTask(name, {
    setUp: () => console.log(`${name}: set up`),
    async work(progress, signal) {
      for (const fraction of [0.5, 1]) {
        await setTimeout(20, undefined, { signal });
        progress(fraction);
      }
      return name;
    },
    complete: () => console.log(`${name}: complete`),
  });
}

const scope = config.scope({ report: console.log });
const plan = inSequence<unknown>(job('download'), inParallel(job('resize'), job('index')));
console.log(JSON.stringify(await app.run(scope, () => plan.run())));

const upload = app.run(scope, () => job('upload').run()).catch((error: Error) => `upload: ${error.name}`);
await scope.dispose();
console.log(await upload);
