import { ticks } from "d3-array";
import { paint, type Colouring } from "../colouring/limits";
import type { Size } from "../controls/useCanvas";
import { investigatedDepth, type Picture } from "../layers/pictures";
import { font, inks } from "../shell/theme";
import { fixed } from "../shell/wording";

interface Section {
  volume: Picture;
  metres: number;
  /** The values along the line, for each of the volume's layers. */
  rows: Float32Array[];
  colouring: Colouring;
}

const MARGIN = { left: 50, right: 8, top: 20, bottom: 22 };

export function drawSection(context: CanvasRenderingContext2D, size: Size, { volume, metres, rows, colouring }: Section): void {
  const [width, height] = [size.width - MARGIN.left - MARGIN.right, size.height - MARGIN.top - MARGIN.bottom];
  const deepest = volume.layers.at(-1)?.bottom_m ?? 1;
  const yOf = (depth = 0) => Math.round((depth / deepest) * height);
  context.translate(MARGIN.left, MARGIN.top);
  context.fillStyle = inks.value.ground;
  context.fillRect(0, 0, width, height);

  // Layers thicken with depth, so each is stretched by itself.
  const strip = new OffscreenCanvas(rows[0]?.length ?? 1, 1);
  rows.forEach((row, index) => {
    const { top_m: top, bottom_m: bottom } = volume.layers[index] ?? {};
    strip.getContext("2d")?.putImageData(paint(row, row.length, colouring), 0, 0);
    context.drawImage(strip, 0, yOf(top), width, yOf(bottom) - yOf(top));
  });

  const investigated = Math.min(deepest, investigatedDepth(volume) ?? deepest);
  [context.fillStyle, context.globalAlpha] = [inks.value.surface, 0.55];
  context.fillRect(0, yOf(investigated), width, height - yOf(investigated));

  [context.font, context.textBaseline, context.fillStyle, context.globalAlpha] = [font(13), "middle", inks.value.text, 1];
  const write = (text: string, x: number, y: number, align: CanvasTextAlign) => {
    context.textAlign = align;
    context.fillText(text, x, y);
  };
  if (height - yOf(investigated) > 18) write("Below the depth of investigation", width / 2, (height + yOf(investigated)) / 2, "center");
  write("X", 0, -9, "left");
  write("Y", width, -9, "right");
  context.fillStyle = inks.value.muted;
  write(`Vertical scale × ${fixed(height / deepest / (width / metres), 1)}`, width / 2, -9, "center");
  for (const depth of ticks(0, deepest, height / 40)) write(`${depth} m`, -6, yOf(depth), "right");
  for (const along of ticks(0, metres * (1 - 16 / width), width / 90)) {
    context.fillRect((along / metres) * width, height, 1, 4);
    write(`${along} m`, (along / metres) * width, height + 14, "center");
  }
}
