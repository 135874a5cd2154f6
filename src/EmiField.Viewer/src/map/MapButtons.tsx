import { LocateFixed, Minus, Plus, Scan } from "lucide-preact";
import { IconButton } from "../controls/Button";
import { camera } from "./camera";
import { framing, headingUp } from "./framing";
import { zoom } from "./gestures";

export function MapButtons() {
  const frame = (mode: typeof framing.value) => ({ pressed: framing.value === mode, onClick: () => (framing.value = mode) });
  return (
    <>
      <div class="buttons floating">
        <NorthArrow />
        <IconButton icon={LocateFixed} label="Follow me" {...frame("walker")} />
        <IconButton icon={Scan} label="Whole survey" {...frame("survey")} />
      </div>
      <div class="buttons floating zoom">
        <IconButton icon={Plus} label="Zoom in" onClick={() => zoom(1.6)} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => zoom(1 / 1.6)} />
      </div>
    </>
  );
}

/** Points to grid north, and switches between north up and heading up. */
function NorthArrow() {
  const [label, toggle] = ["Heading up", () => (headingUp.value = !headingUp.value)];
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} aria-pressed={headingUp.value} onClick={toggle}>
      <svg width="40" height="40" viewBox="-20 -20 40 40" style={{ rotate: `${-camera.value.upDegrees}deg` }}>
        <path d="M0-18 8 0 0-4-8 0Z" fill="var(--alarm)" />
        <path d="M-4.5 15V4l9 11V4" fill="none" stroke="currentColor" stroke-width="2.4" stroke-linejoin="round" />
      </svg>
    </button>
  );
}
