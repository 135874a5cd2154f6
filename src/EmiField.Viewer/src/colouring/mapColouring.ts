import { computed, effect, signal } from "@preact/signals";
import { shownLayer, shownPicture } from "../layers/selection";
import { manifest } from "../link/topics";
import { mapFeed } from "../map/mapTiles";
import { colouringOf, robustLimits, steadied, type Limits } from "./limits";

/** By layer. */
const automatic = signal<Record<string, Limits | undefined>>({});
let epoch = 0;

// All the tiles held count, in view or not, so that panning does not change the colours.
effect(() => {
  const [layer, { tiles, epoch: latest }, cache] = [shownLayer.value?.name, manifest.value, mapFeed.tiles];
  if (latest !== epoch) [epoch, automatic.value] = [latest, {}];
  if (!layer) return;
  const planes = tiles.flatMap(([column, row]) => cache.newest(layer, column, row)?.values ?? []);
  const limits = steadied(automatic.peek()[layer], robustLimits(planes));
  if (limits !== automatic.peek()[layer]) automatic.value = { ...automatic.peek(), [layer]: limits };
});

export const mapColouring = computed(
  () => shownPicture.value && colouringOf(shownPicture.value, automatic.value[shownLayer.value?.name ?? ""]),
);
