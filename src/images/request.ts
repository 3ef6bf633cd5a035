// What every loader shares: one request for each view, the placeholder, the fallback and the result.
import type { LoadOptions, LoadResult } from './contract.js';

/** Puts the picture in the view. `signal` aborts when it is no longer wanted there, even long after it loaded. */
export type Show = (url: string, signal: AbortSignal) => Promise<void>;

interface View {
  src?: string;
  removeAttribute?(name: string): void;
}

/** Ends the newest request of each view, whichever loader took it. */
const endings = /* @__PURE__ */ new WeakMap<object, () => void>();

/** `stop` is the loader's own signal, which cancels as the caller's does. */
export function request(
  url: unknown,
  view: View,
  options: LoadOptions | undefined,
  show: Show,
  stop?: AbortSignal,
): Promise<LoadResult> {
  return new Promise<LoadResult>((resolve) => {
    if (Object(view) !== view) throw new TypeError('loadImage() was given no view. Pass the image element.');
    const { signal, placeholder, fallback } = options ?? {};
    if (signal && !('aborted' in Object(signal))) {
      throw new TypeError('The signal is no AbortSignal. Pass controller.signal.');
    }
    const pending = new AbortController();
    let attempt = new AbortController();

    const settle = (result: LoadResult): void => {
      pending.abort();
      resolve(result);
    };
    const giveUp = (result: LoadResult, picture: string | undefined): void => {
      attempt.abort();
      settle(result);
      replacePicture(view, picture);
    };
    const cancel = (): void => giveUp({ status: 'cancelled' }, placeholder);
    const begin = async (): Promise<void> => {
      const { signal: wanted } = (attempt = new AbortController());
      try {
        if (typeof url !== 'string' || !url.trim())
          throw new Error('loadImage() was given no URL. Pass a string.');
        await show(url, wanted);
        if (!wanted.aborted) settle({ status: 'loaded' });
      } catch (error) {
        if (!wanted.aborted) giveUp(failed(error), fallback ?? placeholder);
      }
    };

    endings.get(view)?.();
    endings.set(view, () => {
      attempt.abort();
      settle({ status: 'cancelled' });
    });
    replacePicture(view, placeholder);
    if (signal?.aborted) {
      settle({ status: 'cancelled' });
      return;
    }

    const whilePending = { signal: pending.signal };
    signal?.addEventListener('abort', cancel, whilePending);
    stop?.addEventListener('abort', cancel, whilePending);
    // A page in the back-forward cache would go on downloading. It stops, and begins again if the user returns.
    const page = globalThis as Partial<EventTarget>;
    page.addEventListener?.('pagehide', () => attempt.abort(), whilePending);
    page.addEventListener?.('pageshow', () => void (attempt.signal.aborted && begin()), whilePending);
    void begin();
  }).catch(failed);
}

function failed(error: unknown): LoadResult {
  return {
    status: 'failed',
    error: error instanceof Error ? error : new Error('The picture did not load.', { cause: error }),
  };
}

function replacePicture(view: View, url: string | undefined): void {
  // A `srcset` would win over `src`, and an element shows its old picture until a new `src` has loaded.
  view.removeAttribute?.('srcset');
  view.removeAttribute?.('src');
  if (url || !view.removeAttribute) view.src = url ?? '';
}
