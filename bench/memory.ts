// Peak memory, for a report and for one ten times as long.
import { createReadStream } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { formatTable } from '../src/cli/table.js';
import { probed, start, type Usage } from './process.js';
import type { Report } from './report.js';

/** In MB. The report comes through a pipe, so that the long one needs no disk. */
async function peak(folder: string, to: string, { path }: Report, copies: number): Promise<number> {
  const child = start(probed(folder, '--to', to), ['pipe', 'ignore', 'inherit', 'pipe']);
  const usage = text(child.stdio[3] as Readable);
  await pipeline(async function* () {
    for (let copy = 0; copy < copies; copy++) yield* createReadStream(path, { highWaterMark: 1 << 20 });
  }, child.stdin as Writable);
  if ((await usage) === '') throw new Error(`${path} could not be converted to ${to}`);
  return (JSON.parse(await usage) as Usage).megabytes;
}

export async function run(reports: readonly Report[], folder: string): Promise<void> {
  const rows = [['input', 'to', 'once', 'ten times', 'ratio']];
  for (const report of reports) {
    for (const to of ['text', 'pdf']) {
      const [once, tenTimes] = [await peak(folder, to, report, 1), await peak(folder, to, report, 10)];
      rows.push([report.name, to, once.toFixed(0), tenTimes.toFixed(0), (tenTimes / once).toFixed(2)]);
    }
  }
  console.log(`Peak resident memory, in MB\n${formatTable(rows, '  ', [2, 3, 4])}`);
}
