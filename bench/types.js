// Times a whole run of tsc on an app of 10 entries and on one of 1,000. Each factory reads another entry.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const FLAGS = '--noEmit --strict --skipLibCheck --target es2022 --module nodenext'.split(' ');

function source(count) {
  const each = (line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
  const entry = (n) => (n ? `lazy(({ e${n - 1} }) => ({ v${n}: e${n - 1}.v${n - 1} }))` : '{ v0: 0 }');
  return `
    import { createApp, createConfig, lazy } from 'lazywire';
    interface Props { ${each((n) => `e${n}: { v${n}: number };`)} }
    const app = createApp<Props>();
    const { inject } = app;
    app.configure(() => createConfig({ ${each((n) => `e${n}: ${entry(n)},`)} }));
    export class Screen { @inject accessor e9!: { v9: number }; }`;
}

const cwd = mkdtempSync(join(tmpdir(), 'lazywire-'));
const figures = {};
try {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(import.meta.dirname, '..'), join(cwd, 'node_modules/lazywire'), 'junction');
  for (const count of [10, 1000]) {
    writeFileSync(join(cwd, 'app.mts'), source(count));
    const begun = performance.now();
    execFileSync(process.execPath, [tsc, ...FLAGS, 'app.mts'], { cwd, stdio: ['ignore', 2, 2] });
    figures[`types${count}`] = (performance.now() - begun) * 1e6;
  }
} finally {
  rmSync(cwd, { recursive: true });
}
console.log(JSON.stringify(figures));
