import { byProperties, type Config, type Properties } from 'lazywire';

export interface Behaviours {
  compute: (input: number) => number;
  onStart: () => void;
  onStop: () => void;
}

/** What it does comes from its own config, so two machines can differ with no subclass. */
export class Machine implements Config<Behaviours> {
  readonly properties: Properties<Behaviours>;
  @byProperties private accessor compute!: (input: number) => number;
  @byProperties private accessor onStart!: () => void;
  @byProperties private accessor onStop!: () => void;

  constructor(config: Config<Behaviours>) {
    this.properties = config.properties;
  }

  run(input: number): number {
    this.onStart();
    try {
      return this.compute(input);
    } finally {
      this.onStop();
    }
  }
}
