// One large job over loopback, to `greenbar connect` and to pr3287.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { formatTable } from '../src/cli/table.js';
import { hasTool, MAIN } from '../test/support/command.js';
import { EM, EW, PRINT } from '../test/support/lu3.js';
import { FF, NL, scs, word } from '../test/support/scs.js';
import { DataType, Respond } from '../test/support/tn3270-host.js';
import { message, negotiation, PRINT_EOJ } from '../test/support/tn3270e.js';

const JOB_BYTES = 50e6;
const END_OF_RECORD = Buffer.of(0xff, 0xef);
/** pr3287 takes no data until it has seen one. */
const BIND = message(DataType.bind, 0, 0, 0x31, Buffer.alloc(27));

const lineOf = (number: number): string =>
  `${String(number).padStart(6, '0')}  ACME INDUSTRIAL SUPPLY ${number % 97}`.padEnd(48) +
  `PART ${(number * 7919) % 100_000}`.padEnd(24) +
  `${number % 500} EACH`.padStart(16) +
  `${((number * 104_729) % 1_000_000) / 100}`.padStart(22);

/** A record is a page in SCS, and as much as a 1,920-byte buffer holds in LU 3. */
const STREAMS = {
  SCS: { type: DataType.scs, lines: 60, wrap: (lines: Buffer): Buffer => scs(lines, FF) },
  'LU 3': { type: DataType.lu3, lines: 17, wrap: (lines: Buffer): Buffer => scs(EW, PRINT, lines, EM) },
};

const RESPONSES = {
  exception: { flag: Respond.onError, waits: false },
  definite: { flag: Respond.always, waits: false },
  'definite, each awaited': { flag: Respond.always, waits: true },
};

type Responses = (typeof RESPONSES)[keyof typeof RESPONSES];

interface Job {
  readonly records: readonly Buffer[];
  readonly lines: readonly string[];
}

function makeJob(stream: (typeof STREAMS)[keyof typeof STREAMS], flag: number): Job {
  const pages = Array.from({ length: 101 }, (_, page) => {
    const lines = Array.from({ length: stream.lines }, (_, line) => lineOf(page * stream.lines + line));
    return { lines, data: stream.wrap(scs(lines.map((line) => [line, NL]))) };
  });
  const chosen = Array.from({ length: JOB_BYTES / pages[0].data.length }, (_, at) => pages[at % pages.length]);
  return {
    // No sequence number has an FF in it, so nothing needs doubling.
    records: chosen.map(({ data }, at) => scs(stream.type, 0, flag, word(at % 0xff), data, END_OF_RECORD)),
    lines: chosen.flatMap(({ lines }) => lines),
  };
}

/** Sends the job, and hangs up once it has all of its answers. Returns those. */
async function play(socket: Socket, { records }: Job, { flag, waits }: Responses): Promise<number> {
  const expected = flag === Respond.always ? records.length : 0;
  let answers = 0;
  let last = 0;
  socket.on('data', (chunk: Buffer) => {
    for (const byte of chunk) {
      const isAnswer = last === END_OF_RECORD[0] && byte === END_OF_RECORD[1];
      last = byte;
      if (isAnswer && ++answers === expected) socket.end(PRINT_EOJ);
      else if (isAnswer && waits) socket.write(records[answers]);
    }
  });
  socket.setNoDelay().write(Buffer.concat([negotiation(), BIND, ...(waits ? records.slice(0, 1) : records)]));
  if (expected === 0) socket.end(PRINT_EOJ);
  await once(socket, 'close');
  return answers - expected;
}

const PRINTERS = {
  greenbar: (address: string): string[] => [
    ...[process.execPath, MAIN, 'connect', `tn3270e://${address}`],
    ...['--once', '--spool', 'spool', '-o', 'job.txt'],
  ],
  pr3287: (address: string): string[] => ['pr3287', '-command', 'cat >job.txt', address],
};

/** From the printer's start to its exit: the seconds that passed, and those of CPU time. */
async function time(folder: string, printer: keyof typeof PRINTERS, job: Job, responses: Responses): Promise<string[]> {
  const cwd = mkdtempSync(join(folder, 'connect-'));
  const host = createServer().listen(0, '127.0.0.1');
  try {
    await once(host, 'listening');
    const played = once(host, 'connection').then(([socket]) => play(socket, job, responses));
    const command = PRINTERS[printer](`127.0.0.1:${(host.address() as AddressInfo).port}`);
    const started = performance.now();
    const child = spawn('sh', ['-c', '"$@" 2>&1; times', 'sh', ...command], { cwd });
    const said = await text(child.stdout);
    const seconds = (performance.now() - started) / 1000;

    const printed = readFileSync(join(cwd, 'job.txt'), 'latin1').match(/[^\n\f]+/g) ?? [];
    if (printed.length !== job.lines.length || printed.some((line, at) => line !== job.lines[at]))
      throw new Error(`${printer} printed the job wrongly: ${said}`);
    if ((await played) !== 0) throw new Error(`${printer} gave the wrong number of responses`);
    const childTimes = Array.from(said.matchAll(/(\d+)m([\d.]+)s/g)).slice(-2);
    const cpu = childTimes.reduce((sum, [, minutes, rest]) => sum + Number(minutes) * 60 + Number(rest), 0);
    return [seconds.toFixed(2), cpu.toFixed(2)];
  } finally {
    host.close();
    rmSync(cwd, { recursive: true, force: true });
  }
}

export async function run(_reports: unknown, folder: string): Promise<void> {
  const printers = hasTool('pr3287') ? (['greenbar', 'pr3287'] as const) : (['greenbar'] as const);
  const rows = [['stream', 'responses', ...printers.flatMap((printer) => [`${printer} s`, 'CPU s'])]];
  for (const [streamName, stream] of Object.entries(STREAMS)) {
    for (const [responsesName, responses] of Object.entries(RESPONSES)) {
      const job = makeJob(stream, responses.flag);
      const row = [streamName, responsesName];
      for (const printer of printers) row.push(...(await time(folder, printer, job, responses)));
      rows.push(row);
    }
  }
  console.log(`A ${JOB_BYTES / 1e6} MB job over TN3270E, to a text file\n${formatTable(rows, '  ', [2, 3, 4, 5])}`);
}
