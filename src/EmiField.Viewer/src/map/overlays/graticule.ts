import { tickStep, ticks } from "d3-array";
import { boxAround, MAP_AXES } from "../../tiles/grid";
import { camera, visibleCorners } from "../camera";
import type { Overlay } from "../Pen";

const USUAL_PIXELS = 100;

/** The side of the graticule's squares, which is also the length of the scale bar. */
export const graticuleStepMetres = () => tickStep(0, USUAL_PIXELS / camera.value.pixelsPerMetre, 1);

/** Lines of round eastings and northings, which show movement over ground that has no image yet. */
export const graticule: Overlay = (pen) => {
  const { left, right, bottom, top } = boxAround(MAP_AXES, visibleCorners.value);
  const between = (low: number, high: number) => ticks(low, high, (high - low) / graticuleStepMetres());
  const meridians = between(left, right).map((easting) => [bottom, top].map((northing) => ({ easting, northing })));
  const parallels = between(bottom, top).map((northing) => [left, right].map((easting) => ({ easting, northing })));
  pen.lines([...meridians, ...parallels], { colour: pen.inks.line, pixels: 1, opacity: 0.45 });
};
