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

const KINDS: Record<string, string> = {
  slice: "Depth slices",
  map: "Maps",
  modelled: "Predicted by the model",
  layered: "1D models",
  "few-layer": "Few layers",
  "thin-layer": "Thin layer",
};

const LAYER_NAMES: Record<string, string> = {
  magnetic: "As mapped",
  magnetic_pole: "Reduced to the pole",
  magnetic_continued: "Continued",
  magnetic_total: "Total field",
  magnetic_susceptibility: "From magnetics",
  layered_misfit: "Quadrature",
  layered_inphase_misfit: "In-phase",
};

/** What an error map is the error of. */
const ERROR_NAMES: Record<string, string> = { "mS/m": "Conductivity error", SI: "Susceptibility error", m: "Thickness error" };

/** As text, so that what depends on the layers is left alone while only the tiles change. */
const listed = computed(() => JSON.stringify(manifest.value.layers));

/** Volumes first, and the elevation last of the maps. Whatever the manifest lists can be shown, known by name or not. */
export const pictures = computed(() =>
  groups(JSON.parse(listed.value) as Layer[], (layer) => `${layer.kind}/${layer.quantity}/${layer.unit}`)
    .flatMap(([key, layers]): Picture[] => layers.slice(0, 1).map(({ kind, quantity, unit }) => ({ key, kind, quantity, unit, layers })))
    .sort((first, second) => rankOf(first) - rankOf(second)),
);

const rankOf = (picture: Picture) => (isVolume(picture) ? 0 : picture.quantity === "elevation" ? 2 : 1);

/** Those of the induction meters. */
export const channels = computed(() => [
  ...new Set(pictures.value.flatMap(({ layers }) => layers.flatMap(({ channel }) => channel ?? []))),
]);

export const isVolume = (picture: Picture) => picture.kind === "slice";

/** Whether the depth slider steps through its layers. */
export const hasDepths = (picture: Picture) => ["slice", "few-layer", "thin-layer"].includes(picture.kind);

export const kindName = (kind: string) => KINDS[kind] ?? title(kind);

export function quantityName({ quantity, unit }: Picture): string {
  return (quantity === "error" ? ERROR_NAMES[unit] : quantity === "depth" ? "Depth of investigation" : undefined) ?? title(quantity);
}

export const pictureName = (picture: Picture) => quantityName(picture) + (picture.kind === "modelled" ? ", predicted" : "");

export const middleDepth = (layer: Layer) => ((layer.top_m ?? 0) + (layer.bottom_m ?? layer.top_m ?? 0)) / 2;

/** What tells a layer from the others of its picture. */
export function layerName(layer: Layer): string {
  const { name, channel, top_m: top, bottom_m: bottom } = layer;
  const span = bottom === undefined ? `Below ${fixed(top, 2, "m")}` : `${fixed(top, 2)}–${fixed(bottom, 2, "m")}`;
  const depths = top === undefined ? /_layer(\d+)/.exec(name)?.[1]?.replace(/^/, "Layer ") : span;
  return [channel?.toUpperCase(), depths].filter(Boolean).join(" ") || (LAYER_NAMES[name] ?? title(name));
}

/** Whether a layer's name says more than its picture's. */
export const needsName = (picture: Picture, layer: Layer) =>
  picture.layers.length > 1 || !!layer.channel || layer.top_m !== undefined || /_layer\d/.test(layer.name);

export function investigatedDepth(volume: Picture): number | undefined {
  return manifest.value.volumes.find((listing) => listing.quantity === volume.quantity)?.depth_of_investigation_m;
}
