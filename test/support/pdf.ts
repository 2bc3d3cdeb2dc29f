/** Looks at a PDF from outside, with qpdf and poppler-utils. Lengths are in points, from a page's top left corner. */
import { spawnSync } from 'node:child_process';
import { hasTool, withFile } from './command.js';

const TOOLS = ['qpdf', 'pdftotext', 'pdftoppm', 'pdffonts', 'pdfinfo'];
const MAX_OUTPUT = 1024 ** 3;
const POINTS_PER_INCH = 72;

/** For `describe.skipIf(!hasPdfTools)`. */
export const hasPdfTools = TOOLS.every(hasTool);

/** Throws if the tool fails or complains, since poppler repairs what it can and exits with 0. */
function inspect(pdf: Uint8Array, tool: string, before: string[], after: string[] = []): Buffer {
  const { status, stdout, stderr, error } = withFile('test.pdf', pdf, (file) =>
    spawnSync(tool, [...before, file, ...after], { maxBuffer: MAX_OUTPUT }),
  );
  if (error) throw error;
  const complaints = stderr.toString().replaceAll('no word list\n', '');
  if (status !== 0 || complaints) throw new Error(`${tool} exited with ${status}: ${complaints}`);
  return stdout;
}

/** Throws on any error or warning; returns qpdf's report. */
export function qpdfCheck(pdf: Uint8Array): string {
  return inspect(pdf, 'qpdf', ['--check']).toString();
}

/** Every object, uncompressed and in qpdf's own spelling: `/Key /Value`, an entry a line. */
export function pdfSource(pdf: Uint8Array): string {
  return inspect(pdf, 'qpdf', ['--qdf', '--object-streams=disable'], ['-']).toString('latin1');
}

/** Each page ends in a form feed. */
export function pdfText(pdf: Uint8Array): string {
  return inspect(pdf, 'pdftotext', ['-layout', '-enc', 'UTF-8'], ['-']).toString();
}

export interface Box {
  readonly xMin: number;
  readonly yMin: number;
  readonly xMax: number;
  readonly yMax: number;
}

export interface Word extends Box {
  readonly text: string;
}

export interface PageWords {
  /** Before /Rotate, though the words' boxes are after it. */
  readonly width: number;
  readonly height: number;
  readonly words: Word[];
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function pdfWords(pdf: Uint8Array): PageWords[] {
  const html = inspect(pdf, 'pdftotext', ['-bbox', '-enc', 'UTF-8'], ['-']).toString();
  return Array.from(html.matchAll(/<page width="(.*?)" height="(.*?)">(.*?)<\/page>/gs), ([, width, height, body]) => ({
    width: Number(width),
    height: Number(height),
    words: Array.from(
      (body as string).matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<\/word>/g),
      ([, xMin, yMin, xMax, yMax, text]) => ({
        text: (text as string).replace(/&(\w+);/g, (entity, name: string) => ENTITIES[name] ?? entity),
        xMin: Number(xMin),
        yMin: Number(yMin),
        xMax: Number(xMax),
        yMax: Number(yMax),
      }),
    ),
  }));
}

export interface FontUse {
  /** Without the subset's tag. */
  readonly name: string;
  readonly type: string;
  readonly embedded: boolean;
  readonly subset: boolean;
  readonly unicode: boolean;
}

export function pdfFonts(pdf: Uint8Array): FontUse[] {
  const table = inspect(pdf, 'pdffonts', []).toString();
  const rows = table.matchAll(/^(?:[A-Z]{6}\+)?(\S+) +(.+?) +\S+ +(yes|no) +(yes|no) +(yes|no) /gm);
  return Array.from(rows, ([, name, type, embedded, subset, unicode]) => ({
    name: name as string,
    type: type as string,
    embedded: embedded === 'yes',
    subset: subset === 'yes',
    unicode: unicode === 'yes',
  }));
}

export interface PageShape {
  /** Of the physical sheet, before `rotation`. */
  readonly width: number;
  readonly height: number;
  readonly rotation: number;
}

export function pdfPages(pdf: Uint8Array): PageShape[] {
  const info = inspect(pdf, 'pdfinfo', ['-f', '1', '-l', String(2 ** 31 - 1)]).toString();
  const pages = info.matchAll(/^Page +\d+ size: +([\d.]+) x ([\d.]+).*\nPage +\d+ rot: +(\d+)/gm);
  return Array.from(pages, ([, width, height, rotation]) => ({
    width: Number(width),
    height: Number(height),
    rotation: Number(rotation),
  }));
}

export type Rgb = [red: number, green: number, blue: number];

/** A pixel is ink if one of its channels is darker than this. Green bars and feed holes are lighter. */
const INK_LEVEL = 160;

/** A page as a viewer shows it. `width` and `height` are in pixels; the methods take and give points. */
export class Picture {
  private readonly scale: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly pixels: Buffer,
    dpi: number,
  ) {
    this.scale = dpi / POINTS_PER_INCH;
  }

  colorAt(x: number, y: number): Rgb {
    const at = 3 * (Math.floor(y * this.scale) * this.width + Math.floor(x * this.scale));
    return [...this.pixels.subarray(at, at + 3)] as Rgb;
  }

  /** The share of a rectangle, or of the page, that is ink: from 0 to 1. */
  ink(box?: Box): number {
    let inked = 0;
    const area = this.scan(box, () => inked++);
    return inked / area;
  }

  /** The smallest box around the ink in a rectangle, or on the page. */
  inkBox(box?: Box): Box | undefined {
    let [xMin, yMin, xMax, yMax] = [Infinity, Infinity, -Infinity, -Infinity];
    this.scan(box, (x, y) => {
      [xMin, yMin, xMax, yMax] = [Math.min(xMin, x), Math.min(yMin, y), Math.max(xMax, x + 1), Math.max(yMax, y + 1)];
    });
    const { scale } = this;
    return xMin > xMax ? undefined : { xMin: xMin / scale, yMin: yMin / scale, xMax: xMax / scale, yMax: yMax / scale };
  }

  /** Returns how many pixels it looked at. */
  private scan(box: Box | undefined, onInk: (x: number, y: number) => void): number {
    const pixel = (points: number, limit: number): number =>
      Math.min(Math.max(Math.round(points * this.scale), 0), limit);
    const { xMin, yMin, xMax, yMax } = box ?? { xMin: 0, yMin: 0, xMax: Infinity, yMax: Infinity };
    const [left, right] = [pixel(xMin, this.width), pixel(xMax, this.width)];
    const [top, bottom] = [pixel(yMin, this.height), pixel(yMax, this.height)];
    const isDark = (at: number): boolean => (this.pixels[at] as number) < INK_LEVEL;
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const at = 3 * (y * this.width + x);
        if (isDark(at) || isDark(at + 1) || isDark(at + 2)) onInk(x, y);
      }
    }
    return (right - left) * (bottom - top);
  }
}

/** `page` counts from 1. */
export function renderPage(pdf: Uint8Array, page = 1, dpi = 144): Picture {
  const ppm = inspect(pdf, 'pdftoppm', ['-r', String(dpi), '-f', String(page), '-l', String(page)]);
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(ppm.toString('latin1', 0, 40)) as RegExpExecArray;
  return new Picture(Number(width), Number(height), ppm.subarray(header.length), dpi);
}
