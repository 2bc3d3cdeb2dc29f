import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const MAIN = join(ROOT, 'dist/src/cli/launch.cjs');

/** Runs the built command. */
export function greenbar(args, { input = Buffer.alloc(0), ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    input,
    maxBuffer: 1 << 28,
    ...options,
  });
  return { status, stdout, text: stdout?.toString(), stderr: stderr.toString() };
}

/** A folder with these files in it, outside the checkout, that lasts as long as the test. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'greenbar-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** Whether an outside program is installed. CI installs them all, so there a missing one is an error, not a skip. */
export function hasTool(name) {
  const isInstalled = spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
  if (!isInstalled && process.env.CI) throw new Error(`${name} must be installed in CI`);
  return isInstalled;
}

/** Lends a file with this content to an outside program. */
export function withFile<Result>(name: string, content: Uint8Array, work: (file: string) => Result): Result {
  const parent = mkdtempSync(join(tmpdir(), 'greenbar-'));
  try {
    writeFileSync(join(parent, name), content);
    return work(join(parent, name));
  } finally {
    rmSync(parent, { recursive: true });
  }
}
