// Loading into a real image element.

/** A URL for a message: with no query or credentials, which may be secret, and no data. */
export function describe({ protocol, host, pathname }: URL): string {
  return host ? `${protocol}//${host}${pathname}` : `a ${protocol} URL`;
}

/** A view that was cloned from a `<template>` belongs to a document that loads nothing, until it is attached. */
export function documentOf({ ownerDocument }: HTMLImageElement): Document {
  return ownerDocument.defaultView ? ownerDocument : document;
}

export function resolveUrl(url: string, view: Partial<HTMLImageElement>): URL {
  if (view.localName !== 'img')
    throw new TypeError('This loader needs an <img>. In a test, use FakeImageLoader.');
  try {
    return new URL(url, documentOf(view as HTMLImageElement).baseURI);
  } catch {
    throw new TypeError('The URL of the picture is malformed. Check how it is put together.');
  }
}

/** Sets `src`, and tells whether it loaded. It rejects when `signal` aborts. */
export function setSource(image: HTMLImageElement, src: string, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const listening = new AbortController();
    // A lazy element that is detached or out of sight would never answer.
    const isLazy = image.loading === 'lazy';
    const end = ({ type }: Event): void => {
      listening.abort();
      if (isLazy) image.loading = 'lazy';
      if (type === 'abort') reject(signal.reason as Error);
      else resolve(type === 'load');
    };
    image.addEventListener('load', end, { signal: listening.signal });
    image.addEventListener('error', end, { signal: listening.signal });
    signal.addEventListener('abort', end, { signal: listening.signal });
    if (isLazy) image.loading = 'eager';
    image.src = src;
  });
}
