import { range } from "d3-array";
import { camera, visibleCorners } from "../map/camera";
import type { Overlay } from "../map/Pen";
import { boxAround, placesOf, toPlace } from "../tiles/grid";
import { activeGuide, axesOf, steering } from "./lines";

/** Closer lines would hide the map, so only the one being walked is drawn. */
const CLOSEST_PIXELS = 8;

export const guideLines: Overlay = (pen) => {
  const guide = activeGuide.value;
  if (!guide) return;
  const [axes, spacing, colour] = [axesOf(guide), guide.spacing_m, pen.inks.guide];
  const { left, right, bottom, top } = boxAround(axes, visibleCorners.value);
  const line = (index: number) => [left, right].map((x) => toPlace(axes, [x, index * spacing]));
  if (spacing * camera.value.pixelsPerMetre >= CLOSEST_PIXELS)
    pen.lines(range(Math.ceil(bottom / spacing), top / spacing).map(line), { colour, pixels: 1, opacity: 0.35 });
  pen.lines([line(steering.value?.line ?? 0)], { colour, pixels: 3, cased: true });
  placesOf([...guide.a, ...guide.b]).forEach((end, index) => pen.pin(end, index === 0 ? "A" : "B", colour));
};
