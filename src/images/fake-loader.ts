import type { ImageLoader, LoadOptions, LoadResult } from './contract.js';
import { request } from './request.js';

interface Rule {
  /** Any URL, where it is not given. */
  readonly url: string | undefined;
  readonly outcome: () => Promise<void>;
}

/** For tests and previews. With no network and no DOM, it sets `src` on any object. */
export class FakeImageLoader<View extends object = object> implements ImageLoader<View> {
  /** The arguments of every `loadImage` call, oldest first. */
  readonly calls: { url: string | null | undefined; view: View; options: LoadOptions | undefined }[] = [];
  readonly #holds = new Set<Rule>();
  readonly #failures = new Set<Rule>();

  /** See {@link ImageLoader.loadImage}. */
  loadImage(url: string | null | undefined, view: View, options?: LoadOptions): Promise<LoadResult> {
    this.calls.push({ url, view, options });
    return request(url, view, options, async (address, signal) => {
      for (const rules of [this.#holds, this.#failures]) {
        for (const rule of rules) if ((rule.url ?? address) === address) await rule.outcome();
      }
      if (!signal.aborted) (view as { src: string }).src = address;
    });
  }

  /** Makes loads of `url`, or all loads, fail with `error`. Call the result to let them succeed again. */
  fail(url?: string, error = new Error('FakeImageLoader was told to fail.')): () => void {
    const rule = { url, outcome: () => Promise.reject(error) };
    this.#failures.add(rule);
    return () => void this.#failures.delete(rule);
  }

  /** Keeps loads of `url`, or all loads, at their placeholder. Call the result to let them go on. */
  hold(url?: string): () => void {
    let release: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const rule = { url, outcome: () => released };
    this.#holds.add(rule);
    return () => {
      this.#holds.delete(rule);
      release();
    };
  }
}
