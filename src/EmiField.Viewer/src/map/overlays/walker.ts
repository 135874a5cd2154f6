import { positionAge } from "../../link/freshness";
import { position, state } from "../../link/topics";
import { duration } from "../../shell/wording";
import { radians } from "../../tiles/grid";
import { camera, toScreen } from "../camera";
import type { Overlay } from "../Pen";

const ARROW = new Path2D("M0-17 13 14 0 7-13 14Z");

export const walker: Overlay = (pen) => {
  const [here, age, { context, inks }] = [position.value, positionAge.value, pen];
  if (!here || state.value === "finished") return;
  if (age !== undefined) {
    pen.dot(here, inks.muted, 9);
    pen.label(here, `${duration(age)} ago`, inks.alarm);
  } else if (here.heading_deg === null) {
    pen.dot(here, inks.accent, 9);
  } else {
    context.save();
    context.translate(...toScreen(here));
    context.rotate(radians(here.heading_deg - camera.value.upDegrees));
    [context.fillStyle, context.strokeStyle, context.lineWidth, context.lineJoin] = [inks.accent, inks.surface, 6, "round"];
    context.stroke(ARROW);
    context.fill(ARROW);
    context.restore();
  }
};
