import type { Aim, Stage } from "../drawing/stage.ts";
import type { Drag } from "../editor/editor.ts";
import { guarded } from "../panels/dom.ts";

/** A press that moves less than so many pixels is a click. */
const CLICK_SLOP = 5;

export interface GestureHandler {
  /** With no drag, the camera gets the gesture. */
  grab(aim: Aim): Drag | undefined;
  click(aim: Aim): unknown;
}

/** Tells clicks and drags on the picture from the camera's moves. */
export function watchGestures(stage: Stage, handler: GestureHandler): void {
  const { canvas } = stage;
  let held: { x: number; y: number; hasMoved: boolean; drag?: Drag } | undefined;
  const press = (event: PointerEvent): void => {
    // A second finger or button ends the gesture in hand.
    held?.drag?.cancel();
    held = undefined;
    if (event.target !== canvas || event.button !== 0 || !event.isPrimary || stage.panes.length === 0) return;
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    held = { x: event.clientX, y: event.clientY, hasMoved: false, drag: handler.grab(stage.aimOf(event)) };
    if (held.drag) event.stopPropagation();
  };
  canvas.parentElement?.addEventListener("pointerdown", press, { capture: true });
  addEventListener("pointermove", (event) => {
    if (!held || !event.isPrimary) return;
    held.hasMoved ||= Math.hypot(event.clientX - held.x, event.clientY - held.y) > CLICK_SLOP;
    const { pane, ray } = stage.aimOf(event);
    const point = pane.pointAt(ray);
    if (held.hasMoved && point) held.drag?.move(point);
  });
  const release = (event: PointerEvent): unknown => {
    const gesture = held;
    held = undefined;
    if (event.type === "pointercancel") return gesture?.drag?.cancel();
    if (gesture?.drag) return gesture.drag.end();
    return gesture && !gesture.hasMoved && handler.click(stage.aimOf(event));
  };
  for (const type of ["pointerup", "pointercancel"] as const) addEventListener(type, guarded(release));
}
