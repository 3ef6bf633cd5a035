// Figures of lazywire alone, printed as JSON: growth with the number of entries, and bytes for each live scope.
import assert from 'node:assert/strict';
import { define, requestConfig } from './contestants/lazywire.js';
import { namesUpTo } from './jobs.js';
import { time } from './time.js';

const figures = {};

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

for (const [key, use] of [
  ['emptyScope', () => {}],
  ['usedScope', (scope) => scope.get('handler')],
]) {
  const config = requestConfig();
  const scopes = new Array(100_000).fill(null);
  const before = heapUsed();
  for (const user of scopes.keys()) use((scopes[user] = config.scope({ user })));
  figures[key] = (heapUsed() - before) / scopes.length;
  assert.equal(scopes[7].get('handler').repo.user, 7);
}

for (const count of [100, 1000, 10_000, 100_000]) {
  const names = namesUpTo(count);
  const readAll = (config) => names.map((name) => config.get(name));
  const config = requestConfig().with(new Map(define(names).properties));
  const lazyConfig = define(names);
  const works = {
    map: [() => new Map(names.map((name, id) => [name, id])), (map) => map.size === count, 1],
    cold: [() => readAll(define(names)), (values) => values.at(-1).id === count - 1, 1],
    with: [() => lazyConfig.with({ service0: 7 }), (copy) => copy.get('service0') === 7, 1],
    scope: [(user) => config.scope({ user }), (scope) => scope.get('user') === 7, 256],
  };
  for (const [key, [work, isRight, batch]] of Object.entries(works)) {
    assert(isRight(work(7)));
    figures[`${key}${count}`] = await time(work, { batch });
  }
}
console.log(JSON.stringify(figures));
