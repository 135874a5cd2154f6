import { signal } from "@preact/signals";
import { nice, sum } from "d3-array";
import type { Picture } from "../layers/pictures";
import { paletteOf, type Palette } from "./palettes";

export type Limits = [low: number, high: number];

export interface Colouring {
  palette: Palette;
  limits: Limits;
}

const ENOUGH_SAMPLES = 30_000;
/** The share of cells that is clipped at each end, so that a horseshoe does not set the scale. */
const CLIPPED = 0.015;
/** Automatic limits stay as they are until the data have moved by this share of their span. */
const SLACK = 0.2;

/** By the picture's key, so they hold for all its depths or channels. */
export const manualLimits = signal<Record<string, Limits | undefined>>({});

/** Round limits that hold nearly all of some values. Undefined if all are blank. */
export function robustLimits(planes: Float32Array[]): Limits | undefined {
  // An odd stride does not fall in step with the rows.
  const stride = Math.floor(sum(planes, (plane) => plane.length) / ENOUGH_SAMPLES) | 1;
  const samples = new Float32Array(2 * ENOUGH_SAMPLES + planes.length);
  let taken = 0;
  for (const plane of planes) {
    for (let cell = 0; cell < plane.length; cell += stride) {
      const value = plane[cell] ?? NaN;
      if (!Number.isNaN(value)) samples[taken++] = value;
    }
  }
  const sorted = samples.subarray(0, taken).sort();
  const [low, high] = [sorted[Math.floor(CLIPPED * taken)], sorted[Math.floor((1 - CLIPPED) * taken)]];
  if (low === undefined || high === undefined) return undefined;
  return high > low ? nice(low, high, 20) : [low, low + (Math.abs(low) || 1) / 1000];
}

/** The limits in use, unless those just found are far from them. */
export function steadied(inUse: Limits | undefined, found: Limits | undefined): Limits | undefined {
  if (!inUse || !found) return found ?? inUse;
  const moved = Math.max(Math.abs(found[0] - inUse[0]), Math.abs(found[1] - inUse[1]));
  return moved > SLACK * (inUse[1] - inUse[0]) ? found : inUse;
}

export function colouringOf(picture: Picture, automatic: Limits | undefined): Colouring | undefined {
  const [palette, manual] = [paletteOf(picture), manualLimits.value[picture.key]];
  if (manual && manual[0] !== manual[1]) return { palette, limits: manual };
  if (picture.quantity === "status") return { palette, limits: [0, 2] };
  if (!automatic) return undefined;
  const reach = Math.max(-automatic[0], automatic[1]);
  return { palette, limits: palette.diverges && automatic[0] < 0 && automatic[1] > 0 ? [-reach, reach] : automatic };
}

/** An image of values that run row by row. Blank ones are clear. */
export function paint(values: Float32Array, width: number, { palette, limits: [low, high] }: Colouring): ImageData {
  const image = new ImageData(width, values.length / width);
  const [pixels, steps] = [new Uint32Array(image.data.buffer), 255 / (high - low)];
  for (let cell = 0; cell < values.length; cell++) {
    const step = ((values[cell] ?? NaN) - low) * steps;
    if (!Number.isNaN(step)) pixels[cell] = palette.pixels[Math.round(Math.min(255, Math.max(0, step)))] ?? 0;
  }
  return image;
}
