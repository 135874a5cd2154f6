import { computed, effect, signal } from "@preact/signals";
import { subscribeToJson } from "../link/connection";
import type { Place } from "../link/protocol";
import { status } from "../link/topics";
import type { Overlay } from "../map/Pen";
import { fixed } from "../shell/wording";
import { placesOf } from "../tiles/grid";

export type BodyKey = "length_m" | "width_m" | "azimuth_deg" | "top_m" | "thickness_m" | "conductivity_ms_m" | "susceptibility_contrast_si";

export interface FittedBody extends Place, Record<BodyKey, number | null> {
  uncertainty: Partial<Record<BodyKey, number | null>>;
  unresolved: string[];
  corners: [number, number][];
}

export interface TargetMap {
  name: string;
  channel?: string;
  quantity: string;
  unit: string;
  observed?: (number | null)[];
  fitted: (number | null)[];
}

/** The `target` topic. */
export interface Target {
  id: string;
  run: number;
  area: number[];
  status: string;
  message?: string;
  bodies: FittedBody[];
  together: Partial<Record<"conductivity" | "inphase", { unexplained: number | null }>>;
  warnings: string[];
  grid: { west: number; north: number; cell_m: number; columns: number; rows: number };
  maps: TargetMap[];
}

const ASK_AGAIN_MS = 3000;

const latest = signal<Target | undefined>(undefined);
const follow = () => subscribeToJson("target", (message) => (latest.value = message as Target));
let stopFollowing = follow();

export const targetJob = computed(() => status.value?.jobs.find((job) => job.type === "target"));

/** The latest fit, unless it was made in an earlier run. */
export const target = computed(() => (latest.value?.run === status.value?.run ? latest.value : undefined));

// A broker may drop the result, and a new subscription is sent it again.
const isMissed = computed(() => targetJob.value?.state === "done" && targetJob.value.id !== latest.value?.id);
effect(() => {
  if (!isMissed.value) return;
  const timer = setInterval(() => {
    stopFollowing();
    stopFollowing = follow();
  }, ASK_AGAIN_MS);
  return () => clearInterval(timer);
});

export const outlineOf = (body: FittedBody) => placesOf([...body.corners, ...body.corners.slice(0, 1)].flat());

/** A fit that is in doubt is dashed. */
export const bodyOutlines: Overlay = (pen) => {
  const dash = target.value?.status === "converged" ? [] : [7, 5];
  for (const body of target.value?.bodies ?? []) {
    pen.lines([outlineOf(body)], { colour: pen.inks.guide, pixels: 3, dash, cased: true });
    pen.label({ ...body, northing: Math.max(...body.corners.map(([, northing]) => northing)) }, `Top ${fixed(body.top_m, 2, "m")}`);
  }
};
