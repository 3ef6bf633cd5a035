import { setTimeout } from 'node:timers/promises';
import { inject } from './app.js';
import type { Visit } from './visit.js';

/** One instance serves every request. Its fields read the scope of whichever request is running. */
export class Greeter {
  @inject private accessor user!: string;
  @inject private accessor visit!: Visit;

  async greet(): Promise<{ hello: string; visitOf: string }> {
    await this.visit.note('begin');
    // Stands for a slow query, during which other requests run.
    await setTimeout(25);
    return { hello: this.user, visitOf: this.visit.user };
  }

  async fail(): Promise<never> {
    const { hello } = await this.greet();
    throw new Error(`No luck for ${hello}`);
  }
}
