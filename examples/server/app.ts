import type { FileHandle } from 'node:fs/promises';
import { createApp } from 'lazywire';
import type { Greeter } from './greeter.js';
import type { Visit } from './visit.js';

export interface Props {
  port: number;
  journalPath: string;
  journal: FileHandle;
  user: string;
  visit: Visit;
  greeter: Greeter;
  server: { url: string; stop(): Promise<void> };
}

export const app = createApp<Props>();
export const { inject } = app;
