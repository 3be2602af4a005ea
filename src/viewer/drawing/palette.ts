export const COLORS = {
  floor: 0x232a36,
  wall: 0xc9d1de,
  obstacle: 0x4a5568,
  target: 0x2fbf8f,
  penalty: 0xc98a3a,
  measure: 0xf0e442,
  face: 0x11151c,
} as const;

/** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
const CROWD_COLORS = [0x56b4e9, 0xe69f00, 0xcc79a7, 0xf0e442, 0x009e73, 0xd55e00, 0x0072b2];

export function crowdColor(crowd: number): number {
  return CROWD_COLORS[crowd % CROWD_COLORS.length];
}
