import { LETTER, pixels, svgFigure, svgText } from "../io/formats/markup.ts";
import type { Picture } from "../io/formats/picture.ts";

/** In pixels. */
const SHEET_WIDTH = 900;
const GAP = 12;
const LINE = 15;
const CAPTION = 2 * LINE + 6;

/** Pictures in rows of `columns`, each under its caption and its time. */
export function pictureSheet(pictures: readonly (Picture & { caption: string })[], columns: number): string {
  const cell = (SHEET_WIDTH - GAP) / columns - GAP;
  const tallest = Math.min(1.2, Math.max(...pictures.map(({ width, height }) => height / width))) * cell;
  const pitch = CAPTION + tallest + GAP;
  const parts = pictures.map(({ caption, time, width, height, markup }, index) => {
    const x = GAP + (index % columns) * (cell + GAP);
    const y = Math.floor(index / columns) * pitch + CAPTION;
    const scale = Math.min(cell / width, tallest / height).toPrecision(4);
    return `${svgText(x, y - 6 - LINE, caption, "start", Math.floor(cell / LETTER))}
<g fill="#667">${svgText(x, y - 6, `at ${Number(time.toFixed(1))} s`)}</g>
<g transform="translate(${pixels(x)} ${pixels(y)}) scale(${scale})">${markup}</g>`;
  });
  return svgFigure("pictures", SHEET_WIDTH, Math.ceil(pictures.length / columns) * pitch, parts.join("\n"));
}
