import { toScreen } from "./camera";
import { mapFeed, tilesInView } from "./mapTiles";
import { manifest } from "../link/topics";

/** `emifield` in the browser's console: what the map holds and where it draws it. The browser tests read it too. */
export const mapConsole = {
  toScreen,
  view: () => tilesInView.value,
  tiles() {
    const view = tilesInView.value;
    return view ? manifest.value.tiles.flatMap(([column, row]) => mapFeed.tiles.get(view.layer, view.level, column, row) ?? []) : [];
  },
};
