import { signal } from "@preact/signals";
import { least } from "d3-array";
import { subscribeToJson } from "../link/connection";
import type { Place } from "../link/protocol";
import { camera, mapSize, toScreen } from "../map/camera";
import type { Overlay } from "../map/Pen";
import { preference } from "../shell/preferences";
import { fixed } from "../shell/wording";
import { distance, type Point } from "../tiles/grid";

/** A magnetic anomaly, as the `sources` topic lists it. */
export interface Source extends Place {
  kind?: string;
  why_no_depth?: string;
  depth_m?: number;
  depth_error_m?: number | null;
  plan_error_m?: number | null;
  degree?: number | null;
  inclination_deg?: number | null;
  declination_deg?: number | null;
  moment_a_m2?: number | null;
  anomaly_nt?: number | null;
  amplitude_depth_m?: number | null;
  lines?: number;
}

const TAP_PIXELS = 24;
const LABEL_PIXELS: Point = [64, 36];

/** The strongest first. */
export const sources = signal<Source[]>([]);
export const showsSources = preference("sources", true);

subscribeToJson("sources", (message) => (sources.value = (message as { sources: Source[] }).sources));

/** The marker under a finger. */
export function sourceAt(tapped: Place): Source | undefined {
  const nearest = showsSources.value ? least(sources.value, (source) => distance(source, tapped)) : undefined;
  return nearest && distance(nearest, tapped) * camera.value.pixelsPerMetre <= TAP_PIXELS ? nearest : undefined;
}

/** Where tags would overlap, the stronger source keeps its own. Points along a wall get none, as they would hide it. */
export const sourceMarkers: Overlay = (pen) => {
  const { width, height } = mapSize.value;
  const inView = (showsSources.value ? sources.value : [])
    .map((source) => ({ source, point: toScreen(source) }))
    .filter(({ point: [x, y] }) => x >= 0 && x <= width && y >= 0 && y <= height);
  const isCompact = ({ kind }: Source) => kind !== undefined && kind !== "linear";
  for (const { source } of inView.toReversed())
    pen.dot(source, source.depth_m === undefined ? pen.inks.muted : pen.inks.guide, isCompact(source) ? 6 : 3);
  const tagged: Point[] = [];
  for (const { source, point } of inView.filter((marker) => isCompact(marker.source))) {
    if (tagged.some(([x, y]) => Math.abs(x - point[0]) < LABEL_PIXELS[0] && Math.abs(y - point[1]) < LABEL_PIXELS[1])) continue;
    tagged.push(point);
    pen.label(source, fixed(source.depth_m, 1, "m"));
  }
};
