import { batch } from "@preact/signals";
import { mean } from "d3-array";
import type { Place } from "../link/protocol";
import type { Point } from "../tiles/grid";
import { mapSize, move, toGround } from "./camera";
import { framing } from "./framing";

/** A gloved finger wanders this far in a tap. */
const TAP_PIXELS = 12;

/** Zooms about a point. While the map follows the walker, it zooms about the walker and goes on following. */
export function zoom(factor: number, about?: Point): void {
  const middle: Point = [mapSize.value.width / 2, mapSize.value.height / 2];
  batch(() => {
    if (framing.value === "survey") framing.value = "free";
    const point = framing.value === "walker" ? middle : (about ?? middle);
    move(point, point, factor);
  });
}

/** The handlers for an element on which one finger pans, two pinch, and the wheel zooms. */
export function gestures(onTap: (place: Place) => void) {
  const fingers = new Map<number, Point>();
  let tapStart: Point | undefined;
  const pointOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];

  function grip() {
    const points = [...fingers.values()];
    const centre: Point = [mean(points, ([x]) => x) ?? 0, mean(points, ([, y]) => y) ?? 0];
    return { centre, spread: Math.max(1, mean(points, ([x, y]) => Math.hypot(x - centre[0], y - centre[1])) ?? 0) };
  }

  return {
    onPointerDown(event: PointerEvent) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, pointOf(event));
      tapStart = fingers.size === 1 ? pointOf(event) : undefined;
    },
    onPointerMove(event: PointerEvent) {
      if (!fingers.has(event.pointerId)) return;
      if (tapStart && Math.hypot(event.offsetX - tapStart[0], event.offsetY - tapStart[1]) < TAP_PIXELS) return;
      tapStart = undefined;
      const before = grip();
      fingers.set(event.pointerId, pointOf(event));
      const after = grip();
      batch(() => {
        if (fingers.size === 1 || framing.value === "survey") framing.value = "free";
        if (framing.value === "walker") zoom(after.spread / before.spread);
        else move(before.centre, after.centre, after.spread / before.spread);
      });
    },
    onPointerUp(event: PointerEvent) {
      if (fingers.delete(event.pointerId) && tapStart) onTap(toGround(tapStart));
    },
    onPointerCancel(event: PointerEvent) {
      fingers.delete(event.pointerId);
    },
    onWheel(event: WheelEvent) {
      event.preventDefault();
      zoom(Math.exp(-event.deltaY / 500), pointOf(event));
    },
  };
}
