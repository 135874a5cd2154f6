import { computed } from "@preact/signals";
import type { Guide } from "../link/protocol";
import { position, state, track } from "../link/topics";
import { preference } from "../shell/preferences";
import { radians, toAxes, type Axes } from "../tiles/grid";

export const showsGuidance = preference("guidance", true);

export const activeGuide = computed(() => (showsGuidance.value && state.value !== "finished" ? track.value.guide : undefined));

/** From A towards B. */
export function axesOf({ a, b }: Guide): Axes {
  return { easting: a[0], northing: a[1], azimuth_deg: (Math.atan2(b[0] - a[0], b[1] - a[1]) * 180) / Math.PI };
}

/** The nearest of the parallel lines, counted to the left of A-B, and how far it lies to the right of the walker as they face. */
export const steering = computed(() => {
  const [guide, here] = [activeGuide.value, position.value];
  if (!guide || !here) return undefined;
  const axes = axesOf(guide);
  const [, leftMetres] = toAxes(axes, here);
  const line = Math.round(leftMetres / guide.spacing_m);
  const facing = Math.cos(radians((here.heading_deg ?? axes.azimuth_deg) - axes.azimuth_deg)) < 0 ? -1 : 1;
  return { line, rightMetres: facing * (leftMetres - line * guide.spacing_m), spacingMetres: guide.spacing_m };
});
