import type { ImageElement, ImageLoader, LoadOptions, LoadResult } from './contract.js';
import { describe, documentOf, resolveUrl, setSource } from './element.js';
import { request } from './request.js';

/** Lets the browser load and cache the picture, with the element's own `crossOrigin` and `referrerPolicy`. */
export class ElementImageLoader implements ImageLoader {
  /** See {@link ImageLoader.loadImage}. */
  loadImage(url: string | null | undefined, view: ImageElement, options?: LoadOptions): Promise<LoadResult> {
    return request(url, view, options, async (address, signal) => {
      const source = resolveUrl(address, view);
      // A second element does the loading, so that the view keeps its placeholder meanwhile.
      const probe = documentOf(view).createElement('img');
      probe.crossOrigin = view.crossOrigin;
      probe.referrerPolicy = view.referrerPolicy;
      try {
        if ((await setSource(probe, source.href, signal)) && (await setSource(view, source.href, signal)))
          return;
      } finally {
        // This is what stops a transfer.
        probe.removeAttribute('src');
      }
      throw new Error(
        `The browser could not load ${describe(source)}. Check that it is a picture, and within reach.`,
      );
    });
  }
}
