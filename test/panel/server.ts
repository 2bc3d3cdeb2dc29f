import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { configured, serve as serveIn } from '../serve/support.js';
import { ROOT } from '../support/command.js';
import { filesIn } from '../support/live.js';

export const ORDERS = readFileSync(join(ROOT, 'examples/orders.scs'));
export const TOKEN = 'correct horse; battery staple';
export const HOSTILE = '<img src=x onerror=alert(1)>"\r\nSet-Cookie: a=b; ../é';
export const REPORTS = '/api/printers/reports';

/** The files of a spool that holds these jobs for the printer `reports`, numbered from 1. */
export function spooled(...jobs) {
  const receivedAt = new Date().toISOString();
  const usual = { version: 1, source: 'lpd', receivedAt, isCutShort: false, deliveredTo: [], warnings: [] };
  return Object.fromEntries(
    jobs.flatMap(({ data = ORDERS, ...record }, index) => {
      const path = `spool/reports/${String(index + 1).padStart(6, '0')}`;
      return [
        [`${path}.dat`, data],
        [`${path}.json`, JSON.stringify({ ...usual, state: 'delivered', ...record })],
      ];
    }),
  );
}

/** Serves the printer `reports`, which prints text into a folder, and any `others`. */
export async function serve({ panel = {}, reports = {}, others = [], files = {} } = {}) {
  const printers = {
    reports: { destinations: [{ folder: 'out', to: 'text' }], ...reports },
    ...Object.fromEntries(others.map((name) => [name, { destinations: [{ folder: name }] }])),
  };
  const cwd = configured({ panel: { port: 0, ...panel }, printers }, { ...files, 'tmp/.keep': '' });
  const run = await serveIn(cwd, { env: { TMPDIR: join(cwd, 'tmp') } });
  const { log } = run;
  const { port } = log().find(({ listener }) => listener === 'panel');

  /** Starts a request, and leaves its body open. */
  function begin(method, path, headers = {}) {
    const outgoing = request({ host: '127.0.0.1', port, method, path, headers, agent: false });
    onTestFinished(() => void outgoing.destroy());
    return outgoing.on('error', () => undefined);
  }
  async function ask(method, path, { headers, body } = {}) {
    const [response] = await once(begin(method, path, headers).end(body), 'response');
    const bytes = await buffer(response);
    const json =
      method !== 'HEAD' && response.headers['content-type'] === 'application/json' ? JSON.parse(bytes) : undefined;
    return { status: response.statusCode, headers: response.headers, bytes, json };
  }
  async function dial() {
    const socket = connect(port, '127.0.0.1').on('error', () => undefined);
    onTestFinished(() => void socket.destroy());
    const closed = new Promise((resolve) => socket.on('close', resolve));
    await once(socket, 'connect');
    return { socket, closed };
  }
  return {
    ...{ run, cwd, port, log, begin, ask, dial },
    url: `http://127.0.0.1:${port}`,
    jobs: async (query = '') => (await ask('GET', `${REPORTS}/jobs${query}`)).json.jobs,
    printed: () => Object.values(filesIn(join(cwd, 'out'))),
  };
}
