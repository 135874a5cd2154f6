import { computed } from "@preact/signals";
import type { Place } from "../../link/protocol";
import { soundings, state, track } from "../../link/topics";
import { preference } from "../../shell/preferences";
import { placesOf } from "../../tiles/grid";
import type { Overlay } from "../Pen";

const TRAIL_S = 12;
const LONGEST_LABEL = 28;

/** Off at first: lines half a metre apart would hatch the image over. */
export const showsTrack = preference("track", false);

const paths = computed(() => track.value.paths.map(({ kind, points }) => ({ kind, places: placesOf(points) })));

export const pathsOf = (...kinds: string[]) => paths.value.filter((path) => kinds.includes(path.kind)).map((path) => path.places);

export const walkedTrack: Overlay = (pen) => {
  const { text, accent, alarm } = pen.inks;
  if (showsTrack.value) {
    pen.lines(pathsOf("line", "turn"), { colour: text, pixels: 1, opacity: 0.55, cased: true });
    pen.lines(pathsOf("calibration-line"), { colour: accent, pixels: 2, dash: [10, 5], cased: true });
  }
  pen.lines(pathsOf("discarded"), { colour: alarm, pixels: 2, dash: [4, 5], cased: true });
  if (state.value !== "finished") pen.lines([trail()], { colour: accent, pixels: 2.5, cased: true });
};

export const markers: Overlay = (pen) => {
  track.value.markers.forEach(({ easting, northing, note }, index) => {
    const text = note.length > LONGEST_LABEL ? `${note.slice(0, LONGEST_LABEL - 1)}…` : note;
    if (easting !== null && northing !== null) pen.pin({ easting, northing }, text || `Marker ${index + 1}`, pen.inks.warning);
  });
};

function trail(): Place[] {
  const since = (soundings.value.at(-1)?.time ?? 0) - TRAIL_S;
  return soundings.value.flatMap(({ time, easting, northing }) =>
    time < since || easting === null || northing === null ? [] : { easting, northing },
  );
}
