import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { defaultClientConditions, build as vite, type Rolldown } from 'vite';

/** Copies the project to `folder`, and links this checkout in as its `lazywire`. */
export function install(folder: string): void {
  cpSync(join(import.meta.dirname, 'project'), folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(import.meta.dirname, '../..'), join(folder, 'node_modules/lazywire'), 'junction');
}

/** Each gives the text of one flavour's bundle. */
export const bundlers: Record<string, (folder: string, flavour: string) => Promise<string>> = {
  async esbuild(folder, flavour) {
    const { outputFiles } = await esbuild({
      entryPoints: [join(folder, 'by-build.js')],
      conditions: [`flavour-${flavour}`, 'module'],
      bundle: true,
      minify: true,
      write: false,
    });
    return outputFiles[0].text;
  },
  async vite(folder, flavour) {
    const result = await vite({
      root: folder,
      logLevel: 'warn',
      resolve: { conditions: [`flavour-${flavour}`, ...defaultClientConditions] },
      build: { write: false, rolldownOptions: { input: join(folder, 'by-build.js') } },
    });
    return (result as Rolldown.RolldownOutput).output[0].code;
  },
};

export function node(
  args: string[],
  options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv },
): string {
  return execFileSync(process.execPath, args, { ...options, encoding: 'utf8' }).trim();
}
