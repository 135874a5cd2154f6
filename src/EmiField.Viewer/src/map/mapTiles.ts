import { computed, effect } from "@preact/signals";
import { shownLayer } from "../layers/selection";
import { manifest } from "../link/topics";
import { tilesAround } from "../tiles/grid";
import { levelFor } from "../tiles/tile";
import { TileFeed } from "../tiles/TileFeed";
import { camera, visibleCorners } from "./camera";

/** 1.1 Mbit/s, which leaves room under 2 for the other topics. */
const BYTES_PER_SECOND = 140_000;
const SMALLEST_CELL_PIXELS = 1.1;

export const mapFeed = new TileFeed(BYTES_PER_SECOND, true);

/** The shown layer, where it is in view, in no more detail than the screen can show. */
export const tilesInView = computed(() => {
  const [{ grid }, layer] = [manifest.value, shownLayer.value?.name];
  if (!grid || !layer) return undefined;
  const level = levelFor(grid, SMALLEST_CELL_PIXELS / camera.value.pixelsPerMetre);
  return { grid, layer, level, range: tilesAround(grid, visibleCorners.value) };
});

effect(() => mapFeed.follow(tilesInView.value && { ...tilesInView.value, layers: [tilesInView.value.layer] }));
