import { computed } from "@preact/signals";
import { pairs, sum } from "d3-array";
import type { Place } from "../link/protocol";
import { manifest, track } from "../link/topics";
import { camera } from "../map/camera";
import { pathsOf } from "../map/overlays/track";
import type { Overlay } from "../map/Pen";
import { preference } from "../shell/preferences";
import { cornersOf, distance, toAxes, type Axes, type Box } from "../tiles/grid";
import { axesOf } from "./lines";

/** In line spacings. Lines closer than the first leave no gap, and those beyond the second belong to another plot. */
const [NARROWEST_GAP, WIDEST_GAP] = [1.6, 20];
const MOST_CROSSINGS = 40_000;

export const showsCoverage = preference("coverage", false);

const spacingMetres = computed(() => track.value.guide?.spacing_m ?? manifest.value.line_spacing_m ?? undefined);

/** Ground between two lines that neither covers, found along cuts across the lines. */
export const gaps = computed(() => {
  const [axes, spacing] = [track.value.guide ? axesOf(track.value.guide) : manifest.value.grid, spacingMetres.value];
  if (!axes || !spacing) return { outlines: [], squareMetres: 0 };
  const legs = pathsOf("line").flatMap((path) => pairs(path));
  const step = Math.max(spacing, sum(legs, ([from, to]) => distance(from, to)) / MOST_CROSSINGS);
  const boxes = [...crossings(axes, legs, step)].flatMap(([cut, across]) =>
    pairs(across.sort((first, second) => first - second))
      .filter(([low, high]) => high - low > NARROWEST_GAP * spacing && high - low < WIDEST_GAP * spacing)
      .map(([low, high]): Box => ({
        left: (cut - 0.5) * step,
        right: (cut + 0.5) * step,
        bottom: low + spacing / 2,
        top: high - spacing / 2,
      })),
  );
  return { outlines: boxes.map((box) => cornersOf(axes, box)), squareMetres: sum(boxes, (box) => step * (box.top - box.bottom)) };
});

export const coverage: Overlay = (pen) => {
  if (!showsCoverage.value || !spacingMetres.value) return;
  // The image is faded, as green on a colour map says nothing.
  const { context, inks } = pen;
  [context.fillStyle, context.globalAlpha] = [inks.ground, 0.7];
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  pen.lines(pathsOf("line"), { colour: inks.good, pixels: spacingMetres.value * camera.value.pixelsPerMetre, opacity: 0.45 });
  pen.areas(gaps.value.outlines, inks.alarm);
};

/** For each cut at a whole number of steps along x, the y at which each leg crosses it. */
function crossings(axes: Axes, legs: [Place, Place][], step: number): Map<number, number[]> {
  const cuts = new Map<number, number[]>();
  for (const [from, to] of legs) {
    const [[x0, y0], [x1, y1]] = [toAxes(axes, from), toAxes(axes, to)];
    for (let cut = Math.ceil(Math.min(x0, x1) / step); cut * step < Math.max(x0, x1); cut++) {
      if (!cuts.has(cut)) cuts.set(cut, []);
      cuts.get(cut)?.push(y0 + ((y1 - y0) * (cut * step - x0)) / (x1 - x0));
    }
  }
  return cuts;
}
