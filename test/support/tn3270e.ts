import { feed } from './print.js';
import { hex, scs, word } from './scs.js';

/** Doubles each FF and ends the record, as RFC 854 and RFC 885 have it. */
export const telnetRecord = (...parts) =>
  scs(
    [...scs(...parts)].flatMap((byte) => (byte === 0xff ? [byte, byte] : byte)),
    0xff,
    0xef,
  );

export const [NO_RESPONSE, ERROR_RESPONSE, ALWAYS_RESPONSE] = [0, 1, 2];
export const message = (type, flag, sequence, ...data) => telnetRecord(type, 0, flag, word(sequence), ...data);
export const data3270 = (sequence, ...data) => message(0, ALWAYS_RESPONSE, sequence, ...data);
export const dataScs = (sequence, ...data) => message(1, ALWAYS_RESPONSE, sequence, ...data);
export const PRINT_EOJ = message(8, 0, 0);
export const UNBIND = message(4, 0, 0, 0x01);
export const positive = (sequence) => message(2, 0, sequence, 0x00);
export const commandReject = (sequence) => message(2, 1, sequence, 0x00);
export const operationCheck = (sequence) => message(2, 1, sequence, 0x02);

export const FM_HEADER = hex('06 01 00 0B 60 00');
export const field = (...body) => scs(word(scs(...body).length + 2), ...body);

/** Plays chunks to a pipeline, and returns what it printed and what it answered. */
export async function converse(chunks, { pipeline, from = 'tn3270e', ...settings } = {}) {
  const events = [];
  const { output, diagnostics, error } = await feed(chunks, { pipeline, from, settings }, (event) =>
    events.push(event),
  );
  if (error) throw error;
  const replies = events.filter(({ type }) => type === 'reply').map(({ bytes }) => Buffer.from(bytes));
  const jobs = events.filter(({ type }) => type === 'job');
  return { output, text: output.toString(), replies, jobs, diagnostics };
}

/** A host's side of a successful negotiation, as in RFC 2355, section 13.4. */
export const negotiation = (lu = 'PRT1') =>
  scs(
    hex('FF FD 28  FF FA 28 08 02 FF F0  FF FA 28 02 04'),
    Buffer.from(`IBM-3287-1\x01${lu}`, 'latin1'),
    hex('FF F0  FF FA 28 03 04 00 01 02 03 04 FF F0'),
  );
