import { type Container, createApp, createConfig, provided, scoped } from 'lazywire';

export interface Props {
  /** Aborted when the scope is disposed. */
  signal: AbortSignal;
  report: (message: string) => void;
}

export const app = createApp<Props>();
export const { inject } = app;

export const config: Container<Props> = createConfig<Props>({
  signal: scoped((_, scope) => scope.signal),
  report: provided(),
});
