import type { FileHandle } from 'node:fs/promises';

/** One request's unit of work. It writes to the journal when it begins, and when its scope is disposed. */
export class Visit {
  constructor(
    private readonly journal: FileHandle,
    readonly user: string,
  ) {}

  async note(event: string): Promise<void> {
    await this.journal.write(`${JSON.stringify({ event, user: this.user })}\n`);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.note('end');
  }
}
