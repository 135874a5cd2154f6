import { Circle, Pause, Play } from "lucide-preact";
import { CommandButton } from "../controls/Button";
import { status } from "../link/topics";
import { setupPanel } from "../setup/SetupPanel";
import { openPanel } from "../shell/panels";
import { command } from "../shell/Toast";

/** The one thing that the operator most likely wants next. */
export function MainAction() {
  const { icon, label, act } = next();
  return (
    <CommandButton tone="primary" icon={icon} onClick={act}>
      {label}
    </CommandButton>
  );
}

function next() {
  const { state, replay } = status.value ?? {};
  if (replay && state === "finished")
    return { icon: Play, label: "Again", act: () => command({ type: "replay", position_s: 0, paused: false }) };
  if (replay?.paused) return { icon: Play, label: "Play", act: () => command({ type: "replay", paused: false }) };
  if (replay) return { icon: Pause, label: "Pause", act: () => command({ type: "replay", paused: true }) };
  if (state === "recording") return { icon: Pause, label: "Pause", act: () => command({ type: "pause" }) };
  if (state === "paused") return { icon: Play, label: "Continue", act: () => command({ type: "end" }) };
  return { icon: Circle, label: "Record", act: () => openPanel(setupPanel) };
}
