import type { Grid, Place } from "../link/protocol";

export type Point = [x: number, y: number];

/** Axes on the ground: x runs along the azimuth, and y to its left. */
export type Axes = Pick<Grid, "easting" | "northing" | "azimuth_deg">;

export interface Box {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** With x the easting, and y the northing. */
export const MAP_AXES: Axes = { easting: 0, northing: 0, azimuth_deg: 90 };

export const radians = (degrees: number) => (degrees * Math.PI) / 180;

export const tileMetres = (grid: Grid) => grid.cell_m * grid.tile_cells;

export const distance = (from: Place, to: Place) => Math.hypot(to.easting - from.easting, to.northing - from.northing);

export function toAxes(axes: Axes, place: Place): Point {
  const [sin, cos] = [Math.sin(radians(axes.azimuth_deg)), Math.cos(radians(axes.azimuth_deg))];
  const [east, north] = [place.easting - axes.easting, place.northing - axes.northing];
  return [east * sin + north * cos, north * sin - east * cos];
}

export function toPlace(axes: Axes, [x, y]: Point): Place {
  const [sin, cos] = [Math.sin(radians(axes.azimuth_deg)), Math.cos(radians(axes.azimuth_deg))];
  return { easting: axes.easting + x * sin - y * cos, northing: axes.northing + x * cos + y * sin };
}

/** The places of a list that runs easting, northing, easting, ... */
export function placesOf(numbers: number[]): Place[] {
  return Array.from({ length: numbers.length / 2 }, (_, at) => ({ easting: numbers[2 * at] ?? NaN, northing: numbers[2 * at + 1] ?? NaN }));
}

export function boxAround(axes: Axes, places: Place[]): Box {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const place of places) {
    const [x, y] = toAxes(axes, place);
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.bottom, box.top] = [Math.min(box.bottom, y), Math.max(box.top, y)];
  }
  return box;
}

export function cornersOf(axes: Axes, { left, right, bottom, top }: Box): Place[] {
  return [toPlace(axes, [left, bottom]), toPlace(axes, [right, bottom]), toPlace(axes, [right, top]), toPlace(axes, [left, top])];
}

/** The first and last columns and rows of the tiles that a box round some places touches. */
export function tilesAround(grid: Grid, places: Place[]): Box {
  const { left, right, bottom, top } = boxAround(grid, places);
  const tile = (metres: number) => Math.floor(metres / tileMetres(grid));
  return { left: tile(left), right: tile(right), bottom: tile(bottom), top: tile(top) };
}

export const holds = (box: Box, x: number, y: number) => x >= box.left && x <= box.right && y >= box.bottom && y <= box.top;
