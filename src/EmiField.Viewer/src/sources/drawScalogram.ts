import { extent, max, ticks } from "d3-array";
import { paint } from "../colouring/limits";
import type { Size } from "../controls/useCanvas";
import { font, inks } from "../shell/theme";
import { fixed } from "../shell/wording";
import type { Point } from "../tiles/grid";
import type { Scalogram, Sheet } from "./scalogram";

const MARGIN = { left: 56, right: 8, top: 8, bottom: 22 };
const PROFILE_SHARE = 0.18;

/** An upright section: the sheet, the ground, and the lines of extrema carried down to where they meet. */
export function drawScalogram(context: CanvasRenderingContext2D, size: Size, scalogram: Scalogram, sheet: Sheet): void {
  const { x_m: along, sensor_height_m: sensor, extrema, cone, profile_nt: profile } = scalogram;
  const { text, muted, ground, surface, guide, accent } = inks.value;
  const [width, height] = [size.width - MARGIN.left - MARGIN.right, size.height - MARGIN.top - MARGIN.bottom];
  const [first = 0, last = 1] = extent(along);
  const [lowest = 0, largest = 1] = extent([...sheet.heights, sensor + 0.3, -0.3, -1.25 * (cone?.depth_m ?? 0) - 0.2]);
  // Scales far above the lines of extrema are nearly blank, and would squeeze the cone.
  const highest = Math.min(largest, sensor + 1.6 * (max(extrema.flat(), ([, scale]) => scale) ?? Infinity));
  const band = profile ? PROFILE_SHARE * height : 0;
  const xOf = (metres: number) => ((metres - first) / (last - first)) * width;
  const yOf = (metres: number) => band + ((highest - metres) / (highest - lowest)) * (height - band);
  const at = (x: number, up: number): Point => [xOf(x), yOf(up)];
  const level = (up: number) => [at(first, up), at(last, up)];

  context.translate(MARGIN.left, MARGIN.top);
  [context.font, context.textBaseline, context.lineJoin] = [font(13), "middle", "round"];
  context.fillStyle = ground;
  context.fillRect(0, yOf(0), width, height - yOf(0));
  drawSheet(context, sheet, width, (up) => yOf(Math.min(highest, up)));
  stroke(level(0), text);
  stroke(level(sensor), muted, [2, 4]);
  write("Ground", [4, yOf(0) + 11], "left", text);
  write("Sensor", [width - 4, yOf(sensor) - 10], "right", text);

  for (const line of extrema) {
    const points = line.toSorted(([, one], [, other]) => one - other).map(([x, scale]) => at(x, sensor + scale));
    stroke(points, text);
    if (cone) stroke([...points.slice(0, 1), at(cone.x_m, -cone.depth_m)], guide, [6, 4]);
  }
  if (cone) {
    const [x, y] = at(cone.x_m, -cone.depth_m);
    context.beginPath();
    context.arc(x, y, 6, 0, 2 * Math.PI);
    context.fillStyle = guide;
    context.fill();
    write(`Cone: ${fixed(cone.depth_m, 2, "m")}`, [x + 14, y], "left", text);
  }
  if (profile) {
    const [low = 0, high = 0] = extent(profile);
    const points = profile.map((value, column): Point => [xOf(along[column] ?? NaN), ((high - value) / (high - low || 1)) * (band - 10)]);
    stroke(points, accent);
    write(fixed(high - low, 0, "nT"), [-6, band / 2 - 5], "right", accent);
  }

  for (const up of ticks(lowest, highest, (height - band) / 50)) write(`${up} m`.replace("-", "−"), [-6, yOf(up)], "right", muted);
  for (const x of ticks(0.92 * first, 0.92 * last, width / 90)) write(`${x} m`.replace("-", "−"), [xOf(x), height + 14], "center", muted);

  function stroke(points: Point[], colour: string, dash: number[] = []) {
    context.beginPath();
    for (const point of points) context.lineTo(...point);
    context.setLineDash(dash);
    [context.strokeStyle, context.lineWidth] = [surface, 4];
    context.stroke();
    [context.strokeStyle, context.lineWidth] = [colour, 2];
    context.stroke();
    context.setLineDash([]);
  }

  function write(words: string, point: Point, align: CanvasTextAlign, colour: string) {
    [context.textAlign, context.fillStyle, context.strokeStyle, context.lineWidth] = [align, colour, surface, 3];
    context.strokeText(words, ...point);
    context.fillText(words, ...point);
  }
}

/** Scales are not evenly spaced, so each row reaches half way to its neighbours. */
function drawSheet(context: CanvasRenderingContext2D, { heights, rows, colouring }: Sheet, width: number, yOf: (up: number) => number) {
  const strip = new OffscreenCanvas(rows[0]?.length ?? 1, 1);
  rows.forEach((row, index) => {
    const own = heights[index] ?? NaN;
    const edgeTowards = (other: number) => Math.round(yOf((own + (heights[other] ?? own)) / 2));
    const [one, other] = [edgeTowards(index - 1), edgeTowards(index + 1)];
    strip.getContext("2d")?.putImageData(paint(row, row.length, colouring), 0, 0);
    context.drawImage(strip, 0, Math.min(one, other), width, Math.abs(one - other));
  });
}
