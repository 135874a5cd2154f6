import { manifest, position } from "../link/topics";
import { mapSize, toScreen } from "./camera";
import { isSteady } from "./framing";
import { mapFeed, tilesInView } from "./mapTiles";

/** `emifield` in the browser's console: what the map holds and where it draws it. The browser tests read it too. */
export const mapConsole = {
  toScreen,
  /** Whether the camera has arrived, and knows of the canvas's latest size. */
  isSteady() {
    const { width = NaN, height = NaN } = document.querySelector(".map-canvas")?.getBoundingClientRect() ?? {};
    return Math.hypot(width - mapSize.value.width, height - mapSize.value.height) < 1 && isSteady();
  },
  walker: () => position.value,
  view: () => tilesInView.value,
  tiles() {
    const view = tilesInView.value;
    return view ? manifest.value.tiles.flatMap(([column, row]) => mapFeed.tiles.get(view.layer, view.level, column, row) ?? []) : [];
  },
};
