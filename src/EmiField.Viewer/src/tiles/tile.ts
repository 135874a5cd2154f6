import type { Grid } from "../link/protocol";

export const COARSEST_LEVEL = 5;

const HEADER_BYTES = 32;
/** "EFT1" */
const MAGIC = 0x31544645;

export interface Tile {
  epoch: number;
  revision: number;
  column: number;
  row: number;
  side: number;
  /** Row by row from the tile's corner, x first. A blank cell is NaN. */
  values: Float32Array;
}

/** Undefined for anything that is not a whole tile of this format. */
export function decodeTile(payload: Uint8Array): Tile | undefined {
  const view = new DataView(payload.buffer, payload.byteOffset, payload.byteLength);
  if (view.byteLength < HEADER_BYTES || view.getUint32(0, true) !== MAGIC) return undefined;
  const [side, offset, scale] = [view.getUint32(20, true), view.getFloat32(24, true), view.getFloat32(28, true)];
  if (view.byteLength !== HEADER_BYTES + 2 * side * side) return undefined;
  const values = new Float32Array(side * side);
  for (let cell = 0; cell < values.length; cell++) {
    const step = view.getUint16(HEADER_BYTES + 2 * cell, true);
    values[cell] = step === 0 ? NaN : offset + scale * (step - 1);
  }
  const [epoch, revision] = [view.getUint32(4, true), view.getUint32(8, true)];
  return { epoch, revision, column: view.getInt32(12, true), row: view.getInt32(16, true), side, values };
}

/** The finest level whose cells are at least so large. */
export function levelFor(grid: Grid, cellMetres: number): number {
  return Math.min(COARSEST_LEVEL, Math.max(0, Math.ceil(Math.log2(cellMetres / grid.cell_m))));
}
