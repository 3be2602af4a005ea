/** Text for HTML or SVG, in an element or in a quoted attribute. Control characters, which XML refuses, are replaced. */
export function escaped(text: string | number): string {
  return String(text)
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\p{Cc}/gu, "\ufffd");
}

/** The mean width of a letter in a figure, in pixels. */
export const LETTER = 6.2;

/** Pixels, to a tenth. */
export const pixels = (value: number): number => Math.round(value * 10) / 10;

/** A figure that stands alone as a file, or within a page. `body` is markup. */
export function svgFigure(id: string, width: number, height: number, body: string): string {
  const size = `width="${pixels(width)}" height="${pixels(height)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" id="${escaped(id)}" ${size} viewBox="0 0 ${pixels(width)} ${pixels(height)}" font-family="system-ui,sans-serif" font-size="12" fill="#222">
<rect ${size} fill="#fff"/>
${body}
</svg>`;
}

/** A label, cut to at most this many characters. */
export function svgText(x: number, y: number, text: string | number, anchor = "start", longest = 80): string {
  const letters = [...String(text)];
  const shown = letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
  return `<text x="${pixels(x)}" y="${pixels(y)}" text-anchor="${anchor}">${escaped(shown)}</text>`;
}
