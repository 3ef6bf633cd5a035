import type { PNG } from 'pngjs';

const MOST_PIXELS = 40;
const SHADES = ' .:-=+*#%@';

/** The picture as text, scaled to fit. One character covers two pixels, one above the other. */
export function draw({ width, height, data }: PNG, hasColour: boolean): string {
  const step = Math.max(1, width / MOST_PIXELS, height / MOST_PIXELS);
  const pixel = (x: number, y: number): number[] => {
    const start = (Math.min(Math.floor(y), height - 1) * width + Math.floor(x)) * 4;
    return [0, 1, 2].map((channel) => Math.round((data[start + channel] * data[start + 3]) / 255));
  };
  const lines: string[] = [];
  for (let y = 0; y < height; y += 2 * step) {
    let line = '';
    for (let x = 0; x < width; x += step) {
      const [top, bottom] = [pixel(x, y), pixel(x, y + step)];
      const light = [...top, ...bottom].reduce((sum, value) => sum + value) / (6 * 256);
      line += hasColour
        ? `\x1b[38;2;${top.join(';')};48;2;${bottom.join(';')}m▀`
        : SHADES[Math.floor(light * SHADES.length)];
    }
    lines.push(hasColour ? `${line}\x1b[0m` : line);
  }
  return lines.join('\n');
}
