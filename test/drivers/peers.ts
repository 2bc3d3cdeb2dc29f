/** Other people's readers of our output, and a small model of a matrix printer. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { hasTool, withFile } from '../support/command.js';
import { Picture } from '../support/pdf.js';

export const hasZbar = hasTool('zbarimg');
/** CI does not install it. */
export const hasGpcl = !spawnSync('gpcl6', ['--version'], { input: '' }).error;

/** Each bar code in a picture, as `TYPE:data`, sorted. */
export function scan({ width, height, pixels }: Picture): string[] {
  const image = Buffer.concat([Buffer.from(`P6\n${width} ${height}\n255\n`), pixels]);
  const flags = ['--quiet', '--nodbus', '-Supca.enable', '-Si25.min-length=2', '-Scodabar.min-length=2'];
  const { stdout } = withFile('page.ppm', image, (file) => spawnSync('zbarimg', [...flags, file]));
  return stdout.toString().split('\n').filter(Boolean).sort();
}

/** The sheets, in portrait, as GhostPCL prints them. */
export function renderPcl(pcl: Uint8Array, dpi = 144): Picture[] {
  const all = withFile('job.pcl', pcl, (file) => {
    const flags = ['-dNOPAUSE', '-sDEVICE=ppmraw', `-r${dpi}`, `-sOutputFile=${file}.ppm`];
    const { status, stderr } = spawnSync('gpcl6', [...flags, file]);
    if (status !== 0) throw new Error(`gpcl6 exited with ${status}: ${stderr.toString()}`);
    return readFileSync(`${file}.ppm`);
  });
  const pictures: Picture[] = [];
  for (let start = 0; start < all.length;) {
    const head = /^P6\s(?:#.*\n)?(\d+) (\d+)\s255\s/.exec(
      all.toString('latin1', start, start + 200),
    ) as RegExpExecArray;
    const [width, height] = [Number(head[1]), Number(head[2])];
    start += head[0].length;
    pictures.push(new Picture(width, height, all.subarray(start, (start += 3 * width * height)), dpi));
  }
  return pictures;
}

/** 120, 72 and 180 dots an inch all divide it. */
const MATRIX_DPI = 360;
/** How many bytes follow each escape that does not move the paper or print. */
const PARAMETERS: Partial<Record<string, number>> = { W: 1, '-': 1, A: 1, C: 1, t: 1, x: 1, $: 2 };

/** The bit images of the first page, at 6 lines an inch, on 8.5 inches of paper. Text is not drawn. */
export function renderMatrix(data: Buffer, language: string, inches: number): Picture {
  const [width, height] = [8.5 * MATRIX_DPI, inches * MATRIX_DPI];
  const pixels = Buffer.alloc(3 * width * height, 255);
  let [y, next] = [0, 0];
  const byte = (): number => data[next++] as number;
  const image = (pins: number, dotHeight: number): void => {
    const columns = byte() + 256 * byte();
    for (let column = 0; column < columns; column++, next += pins / 8) {
      for (let row = 0; row < pins * dotHeight; row++) {
        const pin = Math.floor(row / dotHeight);
        const start = 3 * ((Math.round(y) + row) * width + 3 * column);
        if ((data[next + (pin >> 3)] as number) & (0x80 >> (pin % 8))) pixels.fill(0, start, start + 9);
      }
    }
  };
  while (next < data.length) {
    const code = byte();
    if (code === 0x0c) break;
    if (code === 0x0a) y += MATRIX_DPI / 6;
    if (code !== 0x1b) continue;
    const command = String.fromCharCode(byte());
    if (command === 'J') y += (byte() * MATRIX_DPI) / (language === 'epson-lq' ? 180 : 216);
    else if (command === 'L') image(8, MATRIX_DPI / 72);
    else if (command === '*' && byte() === 33) image(24, MATRIX_DPI / 180);
    else next += PARAMETERS[command] ?? 0;
  }
  return new Picture(width, height, pixels, MATRIX_DPI);
}
