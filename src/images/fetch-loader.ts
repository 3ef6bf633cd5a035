import type { ImageElement, ImageLoader, LoadOptions, LoadResult } from './contract.js';
import type { Transport } from './download.js';
import { Downloads } from './downloads.js';
import { describe, resolveUrl, setSource } from './element.js';
import { dataUrl, isSvg } from './picture.js';
import { request } from './request.js';

type HeaderList = Record<string, string> | Headers | [string, string][] | undefined;

/** The options of `FetchImageLoader`. */
export interface FetchImageLoaderOptions {
  /** The headers for a request. Check `url.origin`, so that a token goes only to your own server. */
  headers?: ((url: URL) => HeaderList | Promise<HeaderList>) | undefined;
  /** The most bytes that the cache holds; 0 turns it off. The default is 32 MiB. */
  cacheBytes?: number | undefined;
  /** The most bytes of one picture, counted as they arrive. The default is 64 MiB. */
  maxBytes?: number | undefined;
  /** The most time for one picture, from `headers` to its last byte. The default is two minutes. */
  timeoutMs?: number | undefined;
  /** Takes the place of the global `fetch`: for `credentials`, a redirect policy or a count. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

const MIB = 1024 * 1024;

/** Loads with `fetch`, so that requests can carry headers. It shares requests, and caches within a byte limit. */
export class FetchImageLoader implements ImageLoader {
  /** The same as `dispose()`, for `using`. */
  declare [Symbol.dispose]: () => void;
  readonly #transport: Transport;
  readonly #cacheBytes: number;
  #downloads: Downloads;
  #stop = new AbortController();
  #isDisposed = false;
  readonly #objectUrls = new Set<string>();
  /** Releases the object URL of a view that was thrown away with its picture in it. */
  readonly #discarded = new FinalizationRegistry<string>((url) => this.#revoke(url));

  constructor(options: FetchImageLoaderOptions = {}) {
    const {
      headers,
      fetch,
      cacheBytes = 32 * MIB,
      maxBytes = 64 * MIB,
      timeoutMs = 120_000,
      ...rest
    } = options;
    for (const name of Object.keys(rest)) {
      throw new TypeError(
        `The ${name} option is unknown. Use headers, fetch, cacheBytes, maxBytes or timeoutMs.`,
      );
    }
    for (const [name, value] of Object.entries<unknown>({ headers, fetch })) {
      if (value === undefined || typeof value === 'function') continue;
      throw new TypeError(`The ${name} option is not a function. Write ${name}: (url) => ….`);
    }
    for (const [name, value] of Object.entries<unknown>({ cacheBytes, maxBytes, timeoutMs })) {
      const least = name === 'cacheBytes' ? 0 : 1;
      if (typeof value === 'number' && value >= least) continue;
      throw new RangeError(`The ${name} option is out of range. Pass a number from ${least} to Infinity.`);
    }
    this.#transport = { headers, fetch, maxBytes, timeoutMs };
    this.#cacheBytes = cacheBytes;
    this.#downloads = new Downloads(this.#transport, cacheBytes);
    // Where the runtime lacks the symbol, this is the key that the container, esbuild and Babel fall back on.
    const key = (Symbol as Partial<SymbolConstructor>).dispose ?? Symbol.for('Symbol.dispose');
    this[key as typeof Symbol.dispose] = () => this.dispose();
  }

  /** See {@link ImageLoader.loadImage}. */
  loadImage(url: string | null | undefined, view: ImageElement, options?: LoadOptions): Promise<LoadResult> {
    return request(
      url,
      view,
      options,
      (address, signal) => this.#show(address, view, signal),
      this.#stop.signal,
    );
  }

  /** Cancels the loads that are running, empties the cache and releases every object URL. Call it at sign-out. */
  clear(): void {
    this.#stop.abort();
    this.#stop = new AbortController();
    this.#downloads = new Downloads(this.#transport, this.#cacheBytes);
    for (const url of this.#objectUrls) this.#revoke(url);
  }

  /** As `clear()`, and every later load fails. A container calls it for a loader that it made. */
  dispose(): void {
    this.#isDisposed = true;
    this.clear();
  }

  async #show(address: string, view: ImageElement, signal: AbortSignal): Promise<void> {
    if (this.#isDisposed) throw new Error('This FetchImageLoader is disposed. Make a new one.');
    const url = resolveUrl(address, view);
    // A fragment picks a part of an SVG, and is no part of the request.
    const { hash } = url;
    url.hash = '';
    const blob = await this.#downloads.get(url, signal);
    signal.throwIfAborted();
    const src = isSvg(blob) ? (await dataUrl(blob)) + hash : this.#objectUrl(blob, view, signal);
    if (await setSource(view, src, signal)) return;
    throw new Error(
      `The browser would not show ${describe(url)}. Allow blob: and data: in the img-src policy.`,
    );
  }

  #objectUrl(blob: Blob, view: object, signal: AbortSignal): string {
    const url = URL.createObjectURL(blob);
    this.#objectUrls.add(url);
    this.#discarded.register(view, url, signal);
    signal.addEventListener('abort', () => {
      this.#discarded.unregister(signal);
      this.#revoke(url);
    });
    return url;
  }

  #revoke(url: string): void {
    if (this.#objectUrls.delete(url)) URL.revokeObjectURL(url);
  }
}
