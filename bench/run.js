// Runs each contestant in a process of its own, and prints the tables of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { JOBS } from './jobs.js';

const ROUNDS = 5;
const PEERS = ['awilix', 'typed-inject', 'tsyringe', 'brandi', 'inversify'];
const CONTESTANTS = ['lazywire', ...PEERS, 'inversify-jit', 'by-hand'];
const MODULES = { lazywire: ['../dist/esm/index.js'], tsyringe: ['reflect-metadata', 'tsyringe'] };

const best = {};

/** Runs a script, and keeps the least of each figure that it has ever printed for `name`. */
function run(name, ...args) {
  const env = { ...process.env, NODE_ENV: 'production' };
  const output = execFileSync(process.execPath, args, { cwd: import.meta.dirname, env, encoding: 'utf8' });
  best[name] ??= {};
  for (const [key, figure] of Object.entries(JSON.parse(output))) {
    best[name][key] = Math.min(figure, best[name][key] ?? Infinity);
  }
}

function format(nanoseconds) {
  if (nanoseconds === undefined) return '–';
  const [scale, unit] = [
    [1e6, 'ms'],
    [1e3, 'µs'],
  ].find(([least]) => nanoseconds >= least) ?? [1, 'ns'];
  return `${Number((nanoseconds / scale).toPrecision(3))} ${unit}`;
}

function printTable(header, rows) {
  console.log(
    ['', ...[header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`)].join('\n'),
  );
}

for (let round = 1; round <= ROUNDS; round++) {
  console.error(`Round ${round} of ${ROUNDS}`);
  for (const name of CONTESTANTS) run(name, 'contestant.js', name);
  for (const name of ['lazywire', ...PEERS]) run(name, 'import.js', ...(MODULES[name] ?? [name]));
  run('lazywire', '--expose-gc', 'extras.js');
  run('lazywire', 'types.js');
}

const ours = best.lazywire;
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
printTable(
  ['job', 'speed against the fastest peer', ...CONTESTANTS],
  Object.entries({ ...JOBS, import: { title: 'import' } }).map(([key, { title }]) => {
    const fastest = Math.min(...PEERS.map((peer) => best[peer][key] ?? Infinity));
    return [
      title,
      `${(fastest / ours[key]).toFixed(2)}x`,
      ...CONTESTANTS.map((name) => format(best[name][key])),
    ];
  }),
);
printTable(
  ['entries', 'filling a plain Map', 'cold start', '`with`', '`scope`'],
  [100, 1000, 10_000, 100_000].map((count) => [
    count,
    ...['map', 'cold', 'with', 'scope'].map((key) => format(ours[key + count])),
  ]),
);
console.log(
  `\nA live scope: ${Math.round(ours.emptyScope)} bytes; ${Math.round(ours.usedScope)} with its two entries built.`,
);
const [few, many] = [ours.types10, ours.types1000];
console.log(
  `Type-checking: ${format(few)} for 10 entries, ${format(many)} for 1,000 (${(many / few).toFixed(2)}x).`,
);
