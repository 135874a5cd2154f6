import { range } from "d3-array";
import { ArrowBigLeft, ArrowBigRight } from "lucide-preact";
import { positionAge } from "../link/freshness";
import { duration, fixed } from "../shell/wording";
import "./guidance.css";
import { steering } from "./lines";

const LIGHTS_A_SIDE = 6;

/** The lights come on at the side to steer to. The last stands for half a spacing, where the next line takes over. */
export function LightBar() {
  if (!steering.value) return null;
  const [{ line, rightMetres, spacingMetres }, age] = [steering.value, positionAge.value];
  const lit = Math.round((2 * LIGHTS_A_SIDE * rightMetres) / spacingMetres);
  const tone = age !== undefined || Math.abs(lit) > 4 ? "alarm" : Math.abs(lit) > 2 ? "warning" : "good";
  const isOn = (light: number) => age === undefined && light >= Math.min(0, lit) && light <= Math.max(0, lit);
  return (
    <div class={`light-bar floating ${tone}`} role="group" aria-label="Light bar">
      <div class="lights">
        {range(-LIGHTS_A_SIDE, LIGHTS_A_SIDE + 1).map((light) => (
          <span class={`${light === 0 ? "middle" : ""} ${isOn(light) ? "on" : ""}`} />
        ))}
      </div>
      <span class="muted">{line === 0 ? "A–B" : `A–B ${line > 0 ? "+" : ""}${fixed(line, 0)}`}</span>
      <strong>
        {age === undefined && lit < 0 && <ArrowBigLeft size={28} fill="currentColor" role="img" aria-label="Steer left" />}
        {age === undefined ? fixed(Math.abs(rightMetres), 2, "m") : `${duration(age)} ago`}
        {age === undefined && lit > 0 && <ArrowBigRight size={28} fill="currentColor" role="img" aria-label="Steer right" />}
      </strong>
    </div>
  );
}
