import { batch, computed, signal } from "@preact/signals";
import { least } from "d3-array";
import type { Layer } from "../link/protocol";
import { hasDepths, isVolume, middleDepth, pictures, type Picture } from "./pictures";

const chosenKey = signal("slice/susceptibility/SI");
const chosenLayer = signal<Layer | undefined>(undefined);
/** Where foundations usually lie. It is kept as a depth, since the slices change when the daemon plans its grid anew. */
const depthMetres = signal(0.5);

export const shownPicture = computed(() => pictures.value.find((picture) => picture.key === chosenKey.value) ?? pictures.value[0]);

export const shownLayer = computed(() => {
  const picture = shownPicture.value;
  if (!picture) return undefined;
  if (hasDepths(picture)) return least(picture.layers, (layer) => Math.abs(middleDepth(layer) - depthMetres.value - 1e-6));
  const { name, channel } = chosenLayer.value ?? {};
  const { layers } = picture;
  return layers.find((layer) => layer.name === name) ?? layers.find((layer) => layer.channel === channel) ?? layers[0];
});

/** The volume that sections and the 3D view cut into. */
export const shownVolume = computed(() => {
  const volumes = pictures.value.filter(isVolume);
  return volumes.find((volume) => volume.quantity === shownPicture.value?.quantity) ?? volumes[0];
});

export function show(picture: Picture, layer?: Layer): void {
  batch(() => {
    chosenKey.value = picture.key;
    if (layer && hasDepths(picture)) depthMetres.value = middleDepth(layer);
    else if (layer) chosenLayer.value = layer;
  });
}
