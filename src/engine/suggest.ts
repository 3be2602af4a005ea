import { distance } from "fastest-levenshtein";
import { show } from "./errors.ts";

const MOST_LISTED = 20;

/** Words the message for an unknown name. It suggests a known name that is close, or else lists up to 20 of them. */
export function unknownName(kind: string, name: unknown, known: Iterable<string>): string {
  const names = [...known];
  const start = `unknown ${kind} ${show(name)}.`;
  const nearest = nearestName(String(name), names);
  if (nearest !== undefined) return `${start} Did you mean ${show(nearest)}?`;
  if (names.length === 0) return `${start} None is defined: add it, or remove the name.`;
  const more = names.length > MOST_LISTED ? ", ..." : "";
  return `${start} Use one of: ${names.slice(0, MOST_LISTED).map(show).join(", ")}${more}.`;
}

function nearestName(name: string, names: string[]): string | undefined {
  let best: string | undefined;
  // Two edits cover a swapped pair of letters; longer names may be further off.
  let bestDistance = Math.min(name.length, Math.max(3, Math.floor(name.length / 3) + 1));
  for (const candidate of names) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}
