import { type Camera, type Object3D, Vector3 } from "three";
import { element } from "../panels/dom.ts";

export interface Label {
  text: string;
  x: number;
  y: number;
}

/** A label's size in pixels, roughly. Measuring it would lay the page out in every frame. */
const [LETTER, LINE] = [6.6, 17];

/** With less of the picture's width than this for each, in pixels, they would hide the scene. */
const ROOM = 35;

/** Names over the picture. One that would cover an earlier one, or be cut off, is left out. */
export class Labels {
  readonly element = element("div", { className: "labels" });
  private shown: (Label & { span: HTMLElement })[] = [];
  private readonly point = new Vector3();

  set(labels: readonly Label[]): void {
    this.shown = labels.map((label) => ({ ...label, span: element("span", { className: "label" }, label.text) }));
    this.element.replaceChildren(...this.shown.map(({ span }) => span));
  }

  place(floor: Object3D, camera: Camera, width: number, height: number): void {
    const taken: { x: number; y: number; half: number }[] = [];
    const hasRoom = width > ROOM * this.shown.length;
    for (const { text, span, ...at } of this.shown) {
      const seen = floor.localToWorld(this.point.set(at.x, 0, -at.y)).project(camera);
      const half = (LETTER * text.length) / 2 + 4;
      const x = Math.max(half, Math.min(width - half, ((1 + seen.x) * width) / 2));
      const y = ((1 - seen.y) * height) / 2;
      const isFree = taken.every((other) => Math.abs(other.x - x) > other.half + half || Math.abs(other.y - y) > LINE);
      const isShown =
        hasRoom && isFree && text !== "" && Math.max(Math.abs(seen.x), Math.abs(seen.y), Math.abs(seen.z)) < 1;
      if (isShown) taken.push({ x, y, half });
      span.style.transform = isShown
        ? `translate(${Math.round(x)}px, ${Math.round(y)}px) translate(-50%, -50%)`
        : "scale(0)";
    }
  }
}
