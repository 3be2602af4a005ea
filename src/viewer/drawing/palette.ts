export const COLORS = {
  floor: 0x232a36,
  wall: 0xc9d1de,
  obstacle: 0x4a5568,
  target: 0x2fbf8f,
  penalty: 0xc98a3a,
  measure: 0xf0e442,
  face: 0x11151c,
} as const;
