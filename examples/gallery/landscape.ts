import { PNG } from 'pngjs';

const [WIDTH, HEIGHT] = [288, 192];

/** A PNG of hills under a sun, different for each `seed`. */
export function landscape(seed: number): Buffer {
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  const tint = (turn: number): number[] => [0, 2.1, 4.2].map((phase) => Math.cos(seed * 2.4 + turn + phase));
  const [sky, land] = [tint(0), tint(1.2)];
  const ridge = (x: number, hill: number): number =>
    85 + hill * 32 + 15 * Math.sin(x / 43 + seed * (hill + 1)) + 7 * Math.sin(x / 19 + seed + hill * 2);
  const mix = (under: number[], over: number[], depth: number): number[] =>
    under.map((value, channel) => value + (over[channel] - value) * Math.min(1, Math.max(0, depth)));

  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      let colour = sky.map((share) => 185 + y * 0.35 + share * 32);
      colour = mix(colour, [255, 250, 225], 20 - Math.hypot(x - 50 - ((seed * 71) % 190), y - 48));
      for (const hill of [0, 1, 2]) {
        colour = mix(
          colour,
          land.map((share) => 150 - hill * 42 + share * 30),
          y - ridge(x, hill),
        );
      }
      png.data.set([...colour, 255], (y * WIDTH + x) * 4);
    }
  }
  return PNG.sync.write(png);
}
