import { ByteCache } from './byte-cache.js';
import { download, type Transport } from './download.js';

interface Shared {
  readonly blob: Promise<Blob>;
  readonly controller: AbortController;
  waiting: number;
}

/** Pictures by URL: from the cache, or by one transfer however many views wait. */
export class Downloads {
  readonly #running = new Map<string, Shared>();
  readonly #cache: ByteCache;
  readonly #transport: Transport;

  constructor(transport: Transport, cacheBytes: number) {
    this.#transport = transport;
    this.#cache = new ByteCache(cacheBytes);
  }

  /** The caller waits until `signal` aborts. The transfer is aborted when the last caller has left. */
  async get(url: URL, signal: AbortSignal): Promise<Blob> {
    const cached = this.#cache.get(url.href);
    if (cached) return cached;

    const shared = this.#running.get(url.href) ?? this.#begin(url);
    const leave = (): void => {
      shared.waiting--;
      // A view that asks for the same URL again leaves just before it joins.
      queueMicrotask(() => {
        if (shared.waiting === 0) shared.controller.abort();
      });
    };
    shared.waiting++;
    signal.addEventListener('abort', leave, { signal: shared.controller.signal });
    return shared.blob;
  }

  #begin(url: URL): Shared {
    const controller = new AbortController();
    // A download aborts its controller however it ends.
    controller.signal.addEventListener('abort', () => this.#running.delete(url.href));
    const blob = download(url, this.#transport, controller).then((picture) => {
      this.#cache.set(url.href, picture);
      return picture;
    });
    const shared = { blob, controller, waiting: 0 };
    this.#running.set(url.href, shared);
    return shared;
  }
}
