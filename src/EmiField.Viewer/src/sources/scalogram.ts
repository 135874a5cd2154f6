import { max } from "d3-array";
import type { Colouring } from "../colouring/limits";
import { blueRed, cyclic, viridis } from "../colouring/palettes";
import { radians } from "../tiles/grid";
import type { Source } from "./sources";

/** A complex value for each row and column. */
interface Transform {
  modulus: number[][];
  phase_deg: number[][];
}

export interface Scalogram extends Transform {
  azimuth_deg: number;
  sensor_height_m: number;
  x_m: number[];
  scales_m: number[];
  extrema: [x: number, scale: number][][];
  cone?: { x_m: number; depth_m: number };
  profile_nt?: number[];
  occurrence?: Transform & { depths_m: number[] };
}

/** The result of the `scalogram` command. */
export interface Evidence {
  source: Source;
  map?: Scalogram;
  line?: Scalogram;
}

export type Part = "real" | "modulus" | "phase";

/** Rows of values, each at a height above the ground. */
export interface Sheet {
  heights: number[];
  rows: Float32Array[];
  colouring: Colouring;
  unit: string;
}

/** The transform, at its heights above the sensor. */
export function transformOf(scalogram: Scalogram, part: Part): Sheet {
  const heights = scalogram.scales_m.map((scale) => scalogram.sensor_height_m + scale);
  return sheetOf(scalogram, heights, part, "nT");
}

/** The dipolar occurrence, at its depths. */
export function occurrenceOf({ occurrence }: Scalogram, part: Part): Sheet | undefined {
  const heights = occurrence?.depths_m.map((depth) => -depth) ?? [];
  return occurrence && sheetOf(occurrence, heights, part, "");
}

function sheetOf({ modulus, phase_deg: phases }: Transform, heights: number[], part: Part, unit: string): Sheet {
  if (part === "phase")
    return { heights, rows: phases.map((row) => Float32Array.from(row)), colouring: { palette: cyclic, limits: [-180, 180] }, unit: "°" };
  const share = (row: number, column: number) => (part === "real" ? Math.cos(radians(phases[row]?.[column] ?? NaN)) : 1);
  const rows = modulus.map((values, row) => Float32Array.from(values, (value, column) => value * share(row, column)));
  const peak = max(modulus.flat()) || 1;
  const colouring: Colouring = part === "real" ? { palette: blueRed, limits: [-peak, peak] } : { palette: viridis, limits: [0, peak] };
  return { heights, rows, colouring, unit };
}
