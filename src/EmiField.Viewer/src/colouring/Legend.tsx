import { decimalsFor, fixed, shownUnit } from "../shell/wording";
import "./colouring.css";
import type { Colouring } from "./limits";

export function Legend({ colouring: { palette, limits }, unit }: { colouring: Colouring; unit: string }) {
  const { factor, name } = shownUnit(unit);
  const text = (value: number) => fixed(value * factor, decimalsFor(Math.abs(limits[1] - limits[0]) * factor));
  return (
    <span class="legend">
      <span class="ramp" style={{ backgroundImage: palette.gradient }} />
      <span>{text(limits[0])}</span>
      <span class="muted">{name}</span>
      <span>{text(limits[1])}</span>
    </span>
  );
}
