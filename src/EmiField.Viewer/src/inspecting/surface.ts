import { interpolateYlOrBr } from "d3-scale-chromatic";
import { surfaceNets } from "isosurface/lib/surfacenets";
import { BufferGeometry, Color, Float32BufferAttribute } from "three";
import type { Block } from "./block";

/** The surface round the values beyond a threshold, about the middle of the block's top, with z up and coloured by depth. */
export function surfaceOf(block: Block, threshold: number, enclosesHigh: boolean): BufferGeometry {
  const { columns, rows, planes, width, length, deepest } = block;

  // Blank cells and a border of one cell count as outside, which closes every body.
  const outside = Math.abs(threshold) || 1;
  const { positions, cells } = surfaceNets([columns + 2, rows + 2, planes.length + 2], (x, y, z) => {
    const value = x < 1 || x > columns ? NaN : (planes[z - 1]?.[(y - 1) * columns + x - 1] ?? NaN);
    const potential = enclosesHigh ? threshold - value : value - threshold;
    return Number.isNaN(potential) ? outside : potential;
  });

  const depths = [0, ...block.depths, deepest];
  const depthAt = (z: number) => {
    const [above = 0, below = deepest] = depths.slice(Math.floor(z));
    return above + (z % 1) * (below - above);
  };
  const shades = Array.from({ length: 33 }, (_, step) => new Color(interpolateYlOrBr(0.25 + (0.75 * step) / 32)).toArray());
  const places = positions.flatMap(([x, y, z]) => [((x - 0.5) / columns - 0.5) * width, ((y - 0.5) / rows - 0.5) * length, -depthAt(z)]);
  const colours = positions.flatMap(([, , z]) => shades[Math.round((32 * depthAt(z)) / deepest)] ?? [0, 0, 0]);
  const geometry = new BufferGeometry()
    .setAttribute("position", new Float32BufferAttribute(places, 3))
    .setAttribute("color", new Float32BufferAttribute(colours, 3))
    .setIndex(cells.flat());
  geometry.computeVertexNormals();
  return geometry;
}
