import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { MAIN } from './command.js';
import { TestHost } from './tn3270-host.js';

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

/** Starts the built command, and ends it with the test. `under` is a command to run it through. */
export function start(args, { cwd, env = {}, under = [] } = {}) {
  const [command, ...rest] = [...under, process.execPath, MAIN, ...args];
  const child = spawn(command, rest, { cwd, env: { ...process.env, XDG_STATE_HOME: join(cwd, '.state'), ...env } });
  const run = { child, stdout: '', stderr: '', status: once(child, 'close').then(([status]) => status) };
  child.stdout.on('data', (chunk) => (run.stdout += chunk));
  child.stderr.on('data', (chunk) => (run.stderr += chunk));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await run.status;
  });
  return run;
}

export async function testHost() {
  const host = await TestHost.start();
  onTestFinished(() => host.close());
  return Object.assign(host, { url: `tn3270e://127.0.0.1:${host.port}` });
}

/** A server on loopback that hands each connection to `serve`, with all that it has received so far. */
export async function listen(serve, create = createServer, options = {}) {
  const peers = [];
  const server = create({ allowHalfOpen: true, ...options }, (socket) => {
    const peer = { socket, received: Buffer.alloc(0), isClosed: false };
    peers.push(peer);
    socket.on('data', (chunk) => (peer.received = Buffer.concat([peer.received, chunk])));
    socket.on('error', () => undefined).on('close', () => (peer.isClosed = true));
    serve(peer, peers.length - 1);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    for (const { socket } of peers) socket.destroy();
    server.close();
  });
  return { port: server.address().port, peers };
}

/** A host that says this and hangs up. */
export const playback = (bytes, ...rest) => listen(({ socket }) => socket.end(bytes), ...rest);

/** The visible files in a folder, by name. */
export function filesIn(path, encoding = 'utf8') {
  const entries = existsSync(path) ? readdirSync(path, { withFileTypes: true }) : [];
  const names = entries.filter((entry) => entry.isFile() && !entry.name.startsWith('.')).map(({ name }) => name);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(path, name), encoding)]));
}
