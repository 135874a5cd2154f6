import type { Place } from "../link/protocol";
import { font, type Inks } from "../shell/theme";
import { toScreen } from "./camera";

export interface Stroke {
  colour: string;
  pixels: number;
  dash?: number[];
  opacity?: number;
  /** Edges the line with the surface's colour, so that it shows on any colour map. */
  cased?: boolean;
}

/** Draws on the map. The map is drawn again when a signal that an overlay has read changes. */
export type Overlay = (pen: Pen) => void;

/** Draws at places on the ground, with sizes in pixels. */
export class Pen {
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly inks: Inks,
  ) {}

  lines(lines: Place[][], { colour, pixels, dash = [], opacity = 1, cased }: Stroke): void {
    const { context } = this;
    this.trace(lines);
    [context.lineJoin, context.globalAlpha] = ["round", opacity];
    if (cased) this.stroke(this.inks.surface, pixels + 3);
    context.setLineDash(dash);
    this.stroke(colour, pixels);
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  areas(outlines: Place[][], colour: string): void {
    this.trace(outlines);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  dot(place: Place, colour: string, radius = 7): void {
    this.context.beginPath();
    this.context.arc(...toScreen(place), radius, 0, 2 * Math.PI);
    this.stroke(this.inks.surface, 5);
    this.context.fillStyle = colour;
    this.context.fill();
  }

  /** A tag above a place. */
  label(place: Place, text: string, colour = this.inks.text): void {
    const [{ context }, [x, y]] = [this, toScreen(place)];
    [context.font, context.textAlign, context.textBaseline] = [font(14), "center", "middle"];
    const width = context.measureText(text).width + 14;
    context.beginPath();
    context.roundRect(x - width / 2, y - 38, width, 24, 6);
    this.stroke(this.inks.line, 2);
    context.fillStyle = this.inks.surface;
    context.fill();
    context.fillStyle = colour;
    context.fillText(text, x, y - 25);
  }

  /** A dot with a tag. */
  pin(place: Place, text: string, colour: string): void {
    this.dot(place, colour);
    this.label(place, text);
  }

  private trace(lines: Place[][]): void {
    this.context.beginPath();
    for (const line of lines) line.forEach((place, index) => this.context[index === 0 ? "moveTo" : "lineTo"](...toScreen(place)));
  }

  private stroke(colour: string, pixels: number): void {
    [this.context.strokeStyle, this.context.lineWidth] = [colour, pixels];
    this.context.stroke();
  }
}
