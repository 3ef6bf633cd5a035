import { createApp } from 'lazywire';
import type { ImageLoader } from 'lazywire/images';

export interface Props {
  myName: string;
  imageLoader: ImageLoader;
}

export const app = createApp<Props>();
export const { inject } = app;
