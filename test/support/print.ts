import { Readable } from 'node:stream';
import { convert, createPipeline } from '../../src/index.js';

/**
 * Converts to text and to JSON. `lines` has each page's lines of text, `runs` every run of every page, and `problems`
 * each diagnostic's code. Any key other than `pipeline` is a setting.
 */
export async function print(input, { pipeline = 'generic', ...settings } = {}) {
  const { output, diagnostics } = await convert(input, { pipeline, settings, to: 'text' });
  const json = (await convert(input, { pipeline, settings, to: 'json' })).output.toString();
  const pages = json
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  const text = output.toString();
  const lines = text
    .split('\f')
    .slice(0, -1)
    .map((page) => page.split('\n').slice(0, -1));
  const runs = pages.flatMap((page) => page.runs);
  return { text, lines, pages, runs, diagnostics, problems: diagnostics.map(({ code }) => code) };
}

/** Writes each chunk to a pipeline by itself, and keeps what came out even if the run failed. */
export async function feed(chunks, { pipeline: manifest = 'generic', ...options } = {}, onEvent = undefined) {
  const pipeline = createPipeline(manifest, options);
  if (onEvent) pipeline.events.subscribe(onEvent);
  const parts = [];
  let error;
  try {
    for await (const part of Readable.from(chunks).pipe(pipeline)) parts.push(part);
  } catch (thrown) {
    error = thrown;
  }
  return { output: Buffer.concat(parts), diagnostics: pipeline.diagnostics, error };
}

/** Cuts bytes into pieces of the given lengths, over and over. */
export function cut(bytes, lengths = [1]) {
  const pieces = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++)
    pieces.push(bytes.subarray(at, (at += lengths[turn % lengths.length])));
  return pieces;
}
