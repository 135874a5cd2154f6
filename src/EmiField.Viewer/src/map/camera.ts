import { computed, signal } from "@preact/signals";
import type { Size } from "../controls/useCanvas";
import type { Place } from "../link/protocol";
import { toAxes, toPlace, type Axes, type Point } from "../tiles/grid";

/** The place in the middle of the map. */
export interface Camera extends Place {
  pixelsPerMetre: number;
  /** The azimuth that points up the screen. */
  upDegrees: number;
}

export const camera = signal<Camera>({ easting: 0, northing: 0, pixelsPerMetre: 20, upDegrees: 0 });
export const mapSize = signal<Size>({ width: 0, height: 0 });

export const limitedScale = (pixelsPerMetre: number) => Math.min(600, Math.max(0.02, pixelsPerMetre));

/** With x to the right of the screen, and y up it. */
export const screenAxes = ({ easting, northing, upDegrees }: Camera): Axes => ({ easting, northing, azimuth_deg: upDegrees + 90 });

export function toScreen(place: Place): Point {
  const [{ pixelsPerMetre }, { width, height }] = [camera.value, mapSize.value];
  const [x, y] = toAxes(screenAxes(camera.value), place);
  return [width / 2 + x * pixelsPerMetre, height / 2 - y * pixelsPerMetre];
}

export function toGround([x, y]: Point): Place {
  const [{ pixelsPerMetre }, { width, height }] = [camera.value, mapSize.value];
  return toPlace(screenAxes(camera.value), [(x - width / 2) / pixelsPerMetre, (height / 2 - y) / pixelsPerMetre]);
}

export const visibleCorners = computed(() => {
  const { width, height } = mapSize.value;
  return [toGround([0, 0]), toGround([width, 0]), toGround([width, height]), toGround([0, height])];
});

/** Zooms by a factor, and puts the ground that was at one point of the screen at another. */
export function move(from: Point, to: Point, zoom: number): void {
  const held = toGround(from);
  camera.value = { ...camera.value, pixelsPerMetre: limitedScale(camera.value.pixelsPerMetre * zoom) };
  const [{ easting, northing }, slipped] = [camera.value, toGround(to)];
  camera.value = {
    ...camera.value,
    easting: easting + held.easting - slipped.easting,
    northing: northing + held.northing - slipped.northing,
  };
}
