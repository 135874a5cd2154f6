import { computed } from "@preact/signals";
import { groups } from "d3-array";
import type { Layer } from "../link/protocol";
import { manifest } from "../link/topics";
import { fixed, title } from "../shell/wording";

/** The layers of one kind and quantity: a volume's slices, or a map for each channel. */
export interface Picture {
  key: string;
  kind: string;
  quantity: string;
  unit: string;
  layers: Layer[];
}

const KINDS: Record<string, string> = { slice: "Depth slices", map: "Maps", modelled: "Predicted by the model" };

/** As text, so that what depends on the layers is left alone while only the tiles change. */
const listed = computed(() => JSON.stringify(manifest.value.layers));

/** Volumes first. Nothing here knows a quantity by name, so whatever the manifest lists can be shown. */
export const pictures = computed(() =>
  groups(JSON.parse(listed.value) as Layer[], (layer) => `${layer.kind}/${layer.quantity}/${layer.unit}`)
    .flatMap(([key, layers]): Picture[] => layers.slice(0, 1).map(({ kind, quantity, unit }) => ({ key, kind, quantity, unit, layers })))
    .sort((first, second) => Number(isVolume(second)) - Number(isVolume(first))),
);

export const isVolume = (picture: Picture) => picture.kind === "slice";

export const kindName = (kind: string) => KINDS[kind] ?? title(kind);

export const pictureName = (picture: Picture) => title(picture.quantity) + (picture.kind === "modelled" ? ", predicted" : "");

export const middleDepth = (layer: Layer) => ((layer.top_m ?? 0) + (layer.bottom_m ?? layer.top_m ?? 0)) / 2;

/** What tells a layer from the others of its picture. */
export function layerName(layer: Layer): string {
  const depths = layer.top_m === undefined ? undefined : `${fixed(layer.top_m, 2)}–${fixed(layer.bottom_m, 2, "m")}`;
  return [layer.channel?.toUpperCase(), depths].filter(Boolean).join(" ") || title(layer.name);
}

export function investigatedDepth(volume: Picture): number | undefined {
  return manifest.value.volumes.find((listing) => listing.quantity === volume.quantity)?.depth_of_investigation_m;
}
