import { interpolateCividis, interpolateInferno, interpolateRainbow, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Picture } from "../layers/pictures";
import { preference } from "../shell/preferences";

export interface Palette {
  name: string;
  /** 256 pixels from low to high, in the byte order of `ImageData`. */
  pixels: Uint32Array;
  gradient: string;
  /** Whether its middle stands for zero. */
  diverges: boolean;
}

export const viridis = palette("Viridis", interpolateViridis);
export const blueRed = { ...palette("Blue–red", (share) => interpolateRdBu(1 - share)), diverges: true };
/** For angles: both its ends are the same colour. */
export const cyclic = palette("Cyclic", interpolateRainbow);
/** The archaeologist's convention: high is black. */
const greyscale = palette("Greyscale", (share) => `hsl(0 0% ${100 * (1 - share)}%)`);

export const PALETTES = [viridis, greyscale, palette("Inferno", interpolateInferno), palette("Cividis", interpolateCividis), blueRed];

const chosen = preference<Record<string, string>>("palettes", {});

export const paletteOf = ({ quantity }: Picture) =>
  PALETTES.find(({ name }) => name === chosen.value[quantity]) ?? (quantity === "magnetic" ? greyscale : viridis);

export function choosePalette(picture: Picture, { name }: Palette): void {
  chosen.value = { ...chosen.value, [picture.quantity]: name };
}

function palette(name: string, colourAt: (share: number) => string): Palette {
  const context = new OffscreenCanvas(256, 1).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser cannot draw on a canvas.");
  for (let step = 0; step < 256; step++) {
    context.fillStyle = colourAt(step / 255);
    context.fillRect(step, 0, 1, 1);
  }
  const stops = Array.from({ length: 17 }, (_, stop) => colourAt(stop / 16));
  const pixels = new Uint32Array(context.getImageData(0, 0, 256, 1).data.buffer);
  return { name, pixels, gradient: `linear-gradient(to right, ${stops.join()})`, diverges: false };
}
