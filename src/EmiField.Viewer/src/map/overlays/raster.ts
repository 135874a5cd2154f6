import { extent } from "d3-array";
import { paint, type Colouring } from "../../colouring/limits";
import { mapColouring } from "../../colouring/mapColouring";
import { manifest } from "../../link/topics";
import { holds, radians, tileMetres, toPlace, type Box } from "../../tiles/grid";
import type { Tile } from "../../tiles/tile";
import { camera, toScreen } from "../camera";
import { mapFeed, tilesInView } from "../mapTiles";
import type { Overlay } from "../Pen";

/** The tiles in view as one image on the grid's axes. Drawn one by one, they would show seams. */
class Mosaic {
  readonly canvas = document.createElement("canvas");
  private readonly painted = new Map<string, { tile: Tile; colouring: Colouring }>();
  private layout = "";

  update(layer: string, range: Box, side: number, colouring: Colouring): void {
    const layout = JSON.stringify([manifest.value.epoch, layer, range, side]);
    if (layout !== this.layout) {
      [this.canvas.width, this.canvas.height] = [(range.right - range.left + 1) * side, (range.top - range.bottom + 1) * side];
      this.layout = layout;
      this.painted.clear();
    }
    const [context, cache] = [this.canvas.getContext("2d"), mapFeed.tiles];
    for (const [column, row] of manifest.value.tiles) {
      const tile = holds(range, column, row) ? cache.newest(layer, column, row) : undefined;
      const last = this.painted.get(`${column}/${row}`);
      if (!tile || (last?.tile === tile && last.colouring === colouring)) continue;
      context?.putImageData(paint(resampled(tile, side), side, colouring), (column - range.left) * side, (row - range.bottom) * side);
      this.painted.set(`${column}/${row}`, { tile, colouring });
    }
  }
}

const mosaic = new Mosaic();

export const raster: Overlay = ({ context }) => {
  const [view, colouring] = [tilesInView.value, mapColouring.value];
  const range = view && occupied(view.range);
  if (!view || !range || !colouring) return;
  const { grid, layer, level } = view;
  const [side, metres] = [grid.tile_cells >> level, tileMetres(grid)];
  mosaic.update(layer, range, side, colouring);
  const cellPixels = (camera.value.pixelsPerMetre * metres) / side;
  context.save();
  context.translate(...toScreen(toPlace(grid, [range.left * metres, range.bottom * metres])));
  context.rotate(radians(grid.azimuth_deg - 90 - camera.value.upDegrees));
  context.scale(cellPixels, -cellPixels);
  context.drawImage(mosaic.canvas, 0, 0);
  context.restore();
};

/** The part of a range that has tiles. */
function occupied(range: Box): Box | undefined {
  const inside = manifest.value.tiles.filter(([column, row]) => holds(range, column, row));
  const [[left, right], [bottom, top]] = [extent(inside, ([column]) => column), extent(inside, ([, row]) => row)];
  return left === undefined || bottom === undefined ? undefined : { left, right, bottom, top };
}

/** A tile that is held at another level than the one shown. */
function resampled(tile: Tile, side: number): Float32Array {
  if (tile.side === side) return tile.values;
  const source = (index: number) => Math.floor(((index + 0.5) * tile.side) / side);
  return new Float32Array(side * side).map(
    (_, cell) => tile.values[source(Math.floor(cell / side)) * tile.side + source(cell % side)] ?? NaN,
  );
}
