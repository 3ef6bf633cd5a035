import { inject } from './app.js';

export interface Task<T> {
  run(): Promise<T>;
}

export interface Steps<T> {
  setUp?(): void;
  work(progress: (fraction: number) => void, signal: AbortSignal): Promise<T>;
  complete?(result: T): void;
}

/** Set-up, work and completion, tied to the scope that it runs in. */
export class BackgroundTask<T> implements Task<T> {
  @inject private accessor signal!: AbortSignal;
  @inject private accessor report!: (message: string) => void;

  constructor(
    private readonly name: string,
    private readonly steps: Steps<T>,
  ) {}

  async run(): Promise<T> {
    // Read now: the fields of a disposed scope throw.
    const { signal, report } = this;
    const progress = (fraction: number): void => {
      signal.throwIfAborted();
      report(`${this.name}: ${Math.round(fraction * 100)}%`);
    };
    signal.throwIfAborted();
    this.steps.setUp?.();
    const result = await this.steps.work(progress, signal);
    // Work that ignores the signal must not complete either.
    signal.throwIfAborted();
    this.steps.complete?.(result);
    return result;
  }
}

export function inSequence<T>(...tasks: Task<T>[]): Task<T[]> {
  return {
    async run() {
      const results: T[] = [];
      for (const task of tasks) results.push(await task.run());
      return results;
    },
  };
}

export function inParallel<T>(...tasks: Task<T>[]): Task<T[]> {
  return { run: () => Promise.all(tasks.map((task) => task.run())) };
}
