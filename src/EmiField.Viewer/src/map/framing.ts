import { computed, effect, signal } from "@preact/signals";
import { manifest, position, track } from "../link/topics";
import { preference } from "../shell/preferences";
import { boxAround, cornersOf, distance, placesOf, tileMetres, toPlace } from "../tiles/grid";
import { camera, limitedScale, mapSize, screenAxes, type Camera } from "./camera";

/** What the camera keeps in view by itself. */
export const framing = signal<"survey" | "walker" | "free">("survey");
export const headingUp = preference("heading-up", false);

const SMALLEST_VIEW_METRES = 16;
/** Kept clear at the sides, and at the top and bottom. */
const [BUTTONS_PIXELS, MARGIN_PIXELS] = [76, 48];
/** The share of the way to its goal that the camera goes in a step. */
const EASING = 0.22;
const STEP_MS = 33;

/** The track is the closer outline, but not every input has one. */
const outline = computed(() => {
  const { grid, tiles } = manifest.value;
  const walked = track.value.paths.flatMap((path) => placesOf(path.points));
  if (walked.length > 0 || !grid) return walked;
  const side = tileMetres(grid);
  return tiles.flatMap(([x, y]) => cornersOf(grid, { left: x * side, right: (x + 1) * side, bottom: y * side, top: (y + 1) * side }));
});

const goal = computed((): Partial<Camera> => {
  const upDegrees = headingUp.value ? (position.value?.heading_deg ?? camera.peek().upDegrees) : 0;
  if (framing.value === "survey") return { upDegrees, ...wholeSurvey(upDegrees) };
  const here = framing.value === "walker" ? position.value : undefined;
  return here ? { upDegrees, easting: here.easting, northing: here.northing } : { upDegrees };
});

function wholeSurvey(upDegrees: number): Partial<Camera> {
  const places = position.value ? [position.value, ...outline.value] : outline.value;
  const { width, height } = mapSize.value;
  if (!places[0] || width === 0) return {};
  const axes = screenAxes({ ...camera.peek(), easting: places[0].easting, northing: places[0].northing, upDegrees });
  const { left, right, bottom, top } = boxAround(axes, places);
  const scale = (pixels: number, margin: number, metres: number) =>
    Math.max(0.84 * pixels, pixels - 2 * margin) / Math.max(metres + 2, SMALLEST_VIEW_METRES);
  const across = scale(width, BUTTONS_PIXELS, right - left);
  const pixelsPerMetre = limitedScale(Math.min(across, scale(height, MARGIN_PIXELS, top - bottom)));
  return { ...toPlace(axes, [(left + right) / 2, (bottom + top) / 2]), pixelsPerMetre };
}

/** Glides the camera to its goal whenever that moves. Returns the way to stop. */
export function keepFramed(): () => void {
  let timer: number | undefined;
  const stop = effect(() => {
    const next = goal.value;
    clearTimeout(timer);
    const glide = () => {
      if (step({ ...camera.peek(), ...next })) timer = window.setTimeout(glide, STEP_MS);
    };
    timer = window.setTimeout(glide);
  });
  return () => {
    stop();
    clearTimeout(timer);
  };
}

export const isSteady = () => wayTo({ ...camera.peek(), ...goal.peek() }).isThere;

function wayTo(to: Camera) {
  const from = camera.peek();
  const turn = ((((to.upDegrees - from.upDegrees) % 360) + 540) % 360) - 180;
  const [pixels, zoom] = [distance(from, to) * from.pixelsPerMetre, Math.log(to.pixelsPerMetre / from.pixelsPerMetre)];
  return { from, turn, pixels, zoom, isThere: pixels < 0.5 && Math.abs(zoom) < 0.002 && Math.abs(turn) < 0.1 };
}

/** Returns whether there is farther to go. A goal far out of sight is reached in one step. */
function step(to: Camera): boolean {
  const { from, turn, pixels, zoom, isThere } = wayTo(to);
  if (isThere) return false;
  const share = pixels > 2000 || Math.abs(zoom) > 1.5 ? 1 : EASING;
  camera.value = {
    easting: from.easting + share * (to.easting - from.easting),
    northing: from.northing + share * (to.northing - from.northing),
    pixelsPerMetre: from.pixelsPerMetre * Math.exp(share * zoom),
    upDegrees: from.upDegrees + share * turn,
  };
  return true;
}
