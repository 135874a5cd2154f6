import type { Grid } from "../link/protocol";
import { tileMetres, type Point } from "./grid";
import { COARSEST_LEVEL, type Tile } from "./tile";

/** 48 MB of values. */
const MOST_CELLS = 12e6;

const keyOf = (layer: string, level: number, column: number, row: number) => `${layer}/${level}/${column}/${row}`;

/** The newest revision of each tile. When it is full, those that came first make way. */
export class TileCache {
  private readonly tiles = new Map<string, Tile>();
  private cells = 0;

  get(layer: string, level: number, column: number, row: number): Tile | undefined {
    return this.tiles.get(keyOf(layer, level, column, row));
  }

  /** The latest revision held at any level, and of those the finest. */
  newest(layer: string, column: number, row: number): Tile | undefined {
    let best: Tile | undefined;
    for (let level = 0; level <= COARSEST_LEVEL; level++) {
      const tile = this.get(layer, level, column, row);
      if (tile && tile.revision > (best?.revision ?? 0)) best = tile;
    }
    return best;
  }

  /** The cell under a point on the grid's axes, or NaN. */
  valueAt(grid: Grid, layer: string, level: number, point: Point): number {
    const [x, y] = [point[0] / tileMetres(grid), point[1] / tileMetres(grid)];
    const tile = this.get(layer, level, Math.floor(x), Math.floor(y));
    return tile?.values[Math.floor((y - tile.row) * tile.side) * tile.side + Math.floor((x - tile.column) * tile.side)] ?? NaN;
  }

  put(layer: string, level: number, tile: Tile): void {
    const key = keyOf(layer, level, tile.column, tile.row);
    if ((this.tiles.get(key)?.revision ?? 0) >= tile.revision) return;
    if (!this.tiles.delete(key)) this.cells += tile.values.length;
    this.tiles.set(key, tile);
    for (const [oldest, { values }] of this.tiles) {
      if (this.cells <= MOST_CELLS) break;
      this.tiles.delete(oldest);
      this.cells -= values.length;
    }
  }
}
