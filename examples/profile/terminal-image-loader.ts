import { readFileSync } from 'node:fs';
import type { ImageLoader, LoadOptions, LoadResult } from 'lazywire/images';
import { PNG } from 'pngjs';
import type { TextView } from './app.js';
import { draw } from './draw.js';

/** Draws a PNG file as text. It finishes within the call, so the newest request for a view always wins. */
export class TerminalImageLoader implements ImageLoader<TextView> {
  constructor(private readonly hasColour: boolean) {}

  async loadImage(
    path: string | null | undefined,
    view: TextView,
    options?: LoadOptions,
  ): Promise<LoadResult> {
    view.src = options?.placeholder ?? '';
    if (options?.signal?.aborted) return { status: 'cancelled' };
    try {
      view.src = draw(PNG.sync.read(readFileSync(path ?? '')), this.hasColour);
      return { status: 'loaded' };
    } catch (cause) {
      view.src = options?.fallback ?? view.src;
      const { syscall, code } = cause as NodeJS.ErrnoException;
      const message = syscall
        ? `Cannot read ${path} (${code}). Give the path of a PNG file.`
        : `${path} is damaged or is no PNG. Save it as a PNG, and try again.`;
      return { status: 'failed', error: new Error(message, { cause }) };
    }
  }
}
