import { middleDepth } from "../layers/pictures";
import type { Grid, Layer } from "../link/protocol";
import type { Box } from "../tiles/grid";
import type { TileCache } from "../tiles/TileCache";

/** A box of a volume, on the grid's axes. Lengths are in metres. */
export interface Block {
  width: number;
  length: number;
  deepest: number;
  azimuthDegrees: number;
  columns: number;
  rows: number;
  /** For each slice, its values row by row and the depth of its middle. */
  planes: Float32Array[];
  depths: number[];
}

const MOST_SAMPLES_ACROSS = 200;

export function sampleBlock(
  cache: TileCache,
  { grid, box, level, slices }: { grid: Grid; box: Box; level: number; slices: Layer[] },
): Block {
  const cell = grid.cell_m * 2 ** level;
  const [width, length] = [Math.max(cell, box.right - box.left), Math.max(cell, box.top - box.bottom)];
  const samples = (metres: number) => Math.min(MOST_SAMPLES_ACROSS, Math.round(metres / cell));
  const [columns, rows] = [samples(width), samples(length)];
  const planes = slices.map(({ name }) =>
    new Float32Array(columns * rows).map((_, index) => {
      const [x, y] = [((index % columns) + 0.5) / columns, (Math.floor(index / columns) + 0.5) / rows];
      return cache.valueAt(grid, name, level, [box.left + x * width, box.bottom + y * length]);
    }),
  );
  const [deepest, depths] = [slices.at(-1)?.bottom_m ?? 1, slices.map(middleDepth)];
  return { width, length, deepest, azimuthDegrees: grid.azimuth_deg, columns, rows, planes, depths };
}
