// Scales of colour whose lightness tells the value too, so that they hold with any colour blindness.
import type { Legend } from "./protocol.ts";

export type Ramp = Extract<Legend, { title: string }>;

const COOL_TO_BRIGHT = [0x4a56c8, 0x2f8fc0, 0x3fbf9a, 0xa8dd55, 0xfdf06a];
const GLOW = [0x4a5a8c, 0x9a4a9e, 0xe0605c, 0xfba53c, 0xfcf7a0];
const TWO_SIDED = [0x7cc4ff, 0x3f7fbf, 0x394355, 0xbf7a1f, 0xffc04d];

export const RAMPS = {
  speed: { title: "speed (m/s)", least: 0, most: 2, colors: COOL_TO_BRIGHT },
  press: { title: "press", least: 0, most: 2, colors: GLOW },
  density: { title: "people per m²", least: 0, most: 5, colors: GLOW },
  vorticity: { title: "vorticity (1/s, anticlockwise)", least: -1, most: 1, colors: TWO_SIDED },
  "floor field": { title: "way to the goal (m)", least: 0, most: 1, colors: COOL_TO_BRIGHT.toReversed() },
} satisfies Record<string, Ramp>;

export function colorOn({ least, most, colors }: Ramp, value: number): number {
  const place = Math.min(1, Math.max(0, (value - least) / (most - least))) * (colors.length - 1);
  const stop = Math.min(colors.length - 2, Math.floor(place));
  let color = 0;
  for (let shift = 0; shift < 24; shift += 8) {
    const [low, high] = [(colors[stop] >> shift) & 255, (colors[stop + 1] >> shift) & 255];
    color |= Math.round(low + (place - stop) * (high - low)) << shift;
  }
  return color;
}
