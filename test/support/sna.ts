import { feed } from './print.js';
import { hex, scs, word } from './scs.js';

// Builds SNA units and SDLC frames from the layouts in the IBM 3287 manual, without the code under test.

export const [SSCP, PLU, PU, LU] = [0, 1, 0, 2];
export const STATION = 0xc1;

/** The manual's suggested Bind, with any bytes changed: bindImage({ 14: 3 }). */
export function bindImage(changes = {}) {
  const image = hex('31 01 03 03 B1 10 30 80 00 01 85 85 00 00 01 01 00 00 F9 00 00 00 00 00 00 00 00');
  for (const [byte, value] of Object.entries(changes)) image[byte] = value;
  return image;
}

const CHAIN = { first: 2, middle: 0, last: 1, only: 3 };
const RESPONSE = { definite: 0x80, exception: 0x90, none: 0 };
const SEGMENT = { whole: 0x2c, first: 0x28, middle: 0x20, last: 0x24 };

/** `flags` names the indicators that are on: 'BB EB CD PI FI SDI'. Normal-flow requests are numbered by `units`. */
function request(rh0, ru, options) {
  const { chain = 'only', flags = '', from = PLU, to = LU, segment = 'whole', expedited = false } = options;
  const { response = chain === 'first' || chain === 'middle' ? 'exception' : 'definite' } = options;
  const bit = (name, value) => (flags.split(' ').includes(name) ? value : 0);
  const rh = [
    rh0 | CHAIN[chain] | bit('FI', 0x08) | bit('SDI', 0x04),
    RESPONSE[response] | bit('PI', 0x01),
    bit('BB', 0x80) | bit('EB', 0x40) | bit('CD', 0x20),
  ];
  const hasRh = segment === 'whole' || segment === 'first';
  return {
    isNumbered: !expedited && hasRh && from === PLU && options.sequence === undefined,
    restarts: expedited && [0x31, 0xa1].includes(ru[0]),
    encode: (next) =>
      scs(SEGMENT[segment] | Number(expedited), 0, to, from, word(options.sequence ?? next), hasRh ? rh : [], ru),
  };
}

export const data = (content, options = {}) => request(0x00, scs(content), options);
export const sc = (ru, options = {}) => request(0x68, scs(ru), { expedited: true, ...options });
export const dfc = (ru, options = {}) => request(0x48, scs(ru), options);
export const nc = (ru, options = {}) => request(0x28, scs(ru), options);

export const ACTPU = sc([0x11, 1, 1, 5, 0, 0, 0, 0, 1], { from: SSCP, to: PU });
export const DACTPU = sc([0x12, 1], { from: SSCP, to: PU });
export const ACTLU = sc([0x0d, 1, 1], { from: SSCP });
export const DACTLU = sc(0x0e, { from: SSCP });
export const bind = (changes, options) => sc(bindImage(changes), options);
export const [UNBIND, SDT, CLEAR] = [sc([0x32, 1]), sc(0xa0), sc(0xa1)];
export const SHUTD = dfc(0xc0, { expedited: true });
export const SIGNAL = dfc([0xc9, 0, 1, 0, 0], { expedited: true });
export const BID = dfc(0xc8);
export const cancel = (flags) => dfc(0x83, { flags });
export const chase = (flags) => dfc(0x84, { flags });
export const START = [ACTPU, ACTLU, bind(), SDT];

/** The units' bytes. Each is a request from above, or bytes as they are. */
export function units(...requests) {
  let sequence = 0;
  return requests.flat().map((each) => {
    if (Buffer.isBuffer(each)) return each;
    if (each.restarts) sequence = 0;
    return each.encode(each.isNumbered ? ++sequence & 0xffff : sequence);
  });
}

export const records = (...parts) => Buffer.concat(parts.flat().map((part) => scs(word(part.length), part)));
export const piu = (...requests) => records(units(...requests));

/** The CRC of ISO 3309, a bit at a time. */
export function fcs(bytes) {
  let crc = 0xffff;
  for (const byte of bytes) {
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ ((crc ^ (byte >> bit)) & 1 ? 0x8408 : 0);
  }
  return [~crc & 0xff, (~crc >> 8) & 0xff];
}

export function frame(control, information = [], address = STATION) {
  const body = scs(address, control, information);
  return scs(body, fcs(body));
}

export const [SNRM, DISC, UP] = [frame(0x93), frame(0x53), frame(0x23, [], 0xff)];
export const iFrame = (ns, nr, unit, poll = true) => frame((nr << 5) | (poll ? 0x10 : 0) | (ns << 1), unit);
export const rr = (nr) => frame((nr << 5) | 0x11);
export const rnr = (nr) => frame((nr << 5) | 0x15);

export const spaced = (bytes) =>
  bytes
    .toString('hex')
    .toUpperCase()
    .replace(/..(?!$)/g, '$& ');

export function splitRecords(bytes) {
  const found = [];
  for (let at = 0; at < bytes.length; at += 2 + bytes.readUInt16BE(at)) {
    found.push(bytes.subarray(at + 2, at + 2 + bytes.readUInt16BE(at)));
  }
  return found;
}

/** A unit from the printer in a word: `+`, a sense code, `pacing`, or a request's RH and RU. */
export function summary(unit) {
  if (!(unit[6] & 0x80)) return spaced(unit.subarray(6));
  if (unit[6] & 0x04) return spaced(unit.subarray(9, 11)).replace(' ', '');
  return unit[7] === 0x01 ? 'pacing' : '+';
}

/** Runs a file, or its chunks, and gives what printed and what was answered. Any other key is a setting. */
export async function converse(input, { pipeline = 'ibm-3287-11', from = 'piu', to, strict, ...settings } = {}) {
  const sent = [];
  const follow = (event) => event.type === 'reply' && sent.push(event.bytes);
  const { output, diagnostics, error } = await feed([input].flat(), { pipeline, from, to, strict, settings }, follow);
  if (error) throw error;
  const replies = splitRecords(Buffer.concat(sent));
  return { output, text: output.toString(), replies, diagnostics, problems: diagnostics.map(({ code }) => code) };
}

/** Opens a session, sends the requests, and sums up the replies that follow those to the set-up. */
export async function inSession(requests, { start = START, ...options } = {}) {
  const result = await converse(piu(start, requests), options);
  const replies = result.replies.slice(start.length);
  return { ...result, replies, said: replies.map(summary) };
}
