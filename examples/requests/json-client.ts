import { get } from 'node:http';
import { json } from 'node:stream/consumers';
import type { GetJson } from './app.js';

/** Turns node:http's callbacks into a promise. `signal` aborts every request in flight. */
export function jsonClient(baseUrl: string, signal: AbortSignal): GetJson {
  return (path) =>
    new Promise((resolve, reject) => {
      get(new URL(path, baseUrl), { signal }, (response) => {
        if (response.statusCode === 200) return resolve(json(response));
        response.resume();
        reject(new Error(`${path} answered with status ${response.statusCode}.`));
      }).on('error', reject);
    });
}
