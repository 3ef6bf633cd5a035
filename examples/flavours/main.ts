import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundlers, install, node } from './build.js';

const cwd = mkdtempSync(join(tmpdir(), 'lazywire-'));
try {
  install(cwd);
  for (const flavour of ['development', 'production']) {
    console.log(flavour);
    for (const [name, bundle] of Object.entries(bundlers)) {
      const code = await bundle(cwd, flavour);
      const secret = code.includes('development-secret')
        ? 'holds the development secret'
        : 'no development secret';
      console.log(`  ${name}: ${node([], { input: code })} (${code.length} bytes, ${secret})`);
    }
    console.log(`  node --conditions: ${node([`--conditions=flavour-${flavour}`, 'by-build.js'], { cwd })}`);
    console.log(`  import(): ${node(['by-environment.js'], { cwd, env: { APP_ENV: flavour } })}`);
  }
} finally {
  rmSync(cwd, { recursive: true });
}
