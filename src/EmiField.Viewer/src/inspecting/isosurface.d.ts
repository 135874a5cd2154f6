declare module "isosurface/lib/surfacenets" {
  /** The triangles where a function of whole x, y and z crosses zero. */
  export function surfaceNets(
    dimensions: [number, number, number],
    potential: (x: number, y: number, z: number) => number,
  ): { positions: [number, number, number][]; cells: number[][] };
}
