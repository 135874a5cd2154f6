import { signal } from "@preact/signals";
import { range } from "d3-array";
import { CommandButton } from "../controls/Button";
import { Choice } from "../controls/Choice";
import { NumberField } from "../controls/Fields";
import { channels } from "../layers/pictures";
import type { Place } from "../link/protocol";
import { camera } from "../map/camera";
import { useOverlay } from "../map/overlays/useOverlay";
import type { PickingTool } from "../map/picking";
import { openPanel, type Panel } from "../shell/panels";
import { command } from "../shell/Toast";
import { fixed } from "../shell/wording";
import { JobProgress } from "../survey/JobProgress";
import { boxAround, cornersOf, distance, MAP_AXES, placesOf } from "../tiles/grid";
import { target, targetJob } from "./target";
import { TargetResult } from "./TargetResult";
import "./targets.css";

const targetPanel: Panel = { title: "Block fit", Body, shape: "large" };

const MOST_BLOCKS = 4;
const TAP_PIXELS = 40;

const corners = signal<Place[]>([]);
const blocks = signal(1);
const leftOut = signal<string[]>([]);
const known = signal<{ top_m?: number; thickness_m?: number }>({});

export const targetTool: PickingTool = {
  prompts: ["Tap a corner of a box round the anomaly", "Tap the opposite corner"],
  done(first, second) {
    corners.value = [first, second];
    openPanel(targetPanel);
  },
};

/** Returns whether the tap was near the middle of a fitted body. */
export function openTargetAt(tapped: Place): boolean {
  const fit = target.value;
  if (!fit?.bodies.some((body) => distance(body, tapped) * camera.value.pixelsPerMetre <= TAP_PIXELS)) return false;
  corners.value = placesOf(fit.area);
  openPanel(targetPanel);
  return true;
}

function Body() {
  useOverlay((pen) => {
    const outline = cornersOf(MAP_AXES, boxAround(MAP_AXES, corners.value));
    pen.lines([[...outline, ...outline.slice(0, 1)]], { colour: pen.inks.text, pixels: 2.5, cased: true });
  });
  const { left, right, bottom, top } = boxAround(MAP_AXES, corners.value);
  const area = [left, bottom, right, top];
  const isOfThisArea = target.value?.area.every((edge, index) => Math.abs(edge - (area[index] ?? NaN)) < 0.01);
  const used = channels.value.filter((channel) => !leftOut.value.includes(channel));
  const isRunning = targetJob.value?.state === "running";
  const fit = () => command({ type: "target", area, channels: used, bodies: range(blocks.value).map(() => known.value) });
  const held = (key: keyof typeof known.value, label: string) => (
    <NumberField
      label={label}
      placeholder="Fitted"
      value={known.value[key]}
      onChange={(metres) => (known.value = { ...known.value, [key]: metres })}
    />
  );
  return (
    <>
      <div class="toolbar fit-bar">
        <span class="muted">
          Blocks in {fixed(right - left, 1)} × {fixed(top - bottom, 1, "m")}
        </span>
        <Choice
          label="Blocks"
          options={range(1, MOST_BLOCKS + 1).map((number) => [number, number])}
          value={blocks.value}
          onChange={(number) => (blocks.value = number)}
        />
        <CommandButton tone="primary" disabled={isRunning || used.length === 0} onClick={fit}>
          Fit
        </CommandButton>
      </div>
      <details>
        <summary>Channels, and what you know</summary>
        <div class="group">
          <div class="choice" role="group" aria-label="Channels">
            {channels.value.map((channel) => (
              <button type="button" aria-pressed={used.includes(channel)} onClick={() => toggle(channel)}>
                {channel.toUpperCase()}
              </button>
            ))}
          </div>
          <div class="row">
            {held("top_m", "Depth of the top (m)")}
            {held("thickness_m", "Thickness (m)")}
          </div>
        </div>
      </details>
      {targetJob.value?.state !== "done" && <JobProgress type="target" />}
      {target.value && isOfThisArea && !isRunning ? (
        <TargetResult target={target.value} />
      ) : (
        <p class="muted">The box should hold the whole anomaly, and some plain ground round it.</p>
      )}
    </>
  );
}

function toggle(channel: string): void {
  leftOut.value = leftOut.value.includes(channel) ? leftOut.value.filter((other) => other !== channel) : [...leftOut.value, channel];
}
