import { defineSystem, z } from "crowdwright";

/** People keep further apart: a push that falls off with the gap between two bodies. */
export default defineSystem({
  name: "keep-apart",
  pass: "force",
  params: { strength: z.number().default(2), range: z.number().positive().default(0.3) },
  pairs: {
    within: ({ range }) => 5 * range,
    force(self, other, { strength, range }, math) {
      const dx = self.Position.x - other.Position.x;
      const dy = self.Position.y - other.Position.y;
      const distance = math.hypot(dx, dy);
      if (distance === 0) return undefined;
      const push = strength * math.exp((self.Body.radius + other.Body.radius - distance) / range);
      return { x: (push * dx) / distance, y: (push * dy) / distance };
    },
  },
});
