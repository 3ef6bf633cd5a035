import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';

/** A folder that lasts as long as the test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lazywire-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function launch(command, args, { env, cwd } = {}) {
  const { FORCE_COLOR: _, APP_ENV: _unset, ...inherited } = process.env;
  const child = spawn(command, args, { cwd, env: { ...inherited, NO_COLOR: '1', ...env } });
  const output = { stdout: '', stderr: '' };
  for (const name in output) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  const exited = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
  return { child, output, exited };
}

/** Runs a command that must succeed. */
export async function succeed(command, args, options) {
  const result = await launch(command, args, options).exited;
  expect(result.status, result.stdout + result.stderr).toBe(0);
  return result;
}

export const runExample = (name) => succeed(process.execPath, ['examples/run.js', name]);

/** Starts an example that serves, and gives the address that it prints. It is stopped with the test. */
export async function startExample(name, env) {
  const { child, output, exited } = launch(process.execPath, ['examples/run.js', name], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  const address = /http:\/\/127\.0\.0\.1:\d+/;
  await vi.waitFor(() => expect(output.stdout, output.stderr).toMatch(address), 30_000);
  return { child, exited, url: address.exec(output.stdout)[0] };
}
