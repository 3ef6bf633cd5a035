import { createApp } from 'lazywire';

export type GetJson = (path: string) => Promise<unknown>;

export interface Props {
  getJson: GetJson;
}

export const app = createApp<Props>();
export const { inject } = app;
