import { VolumeOff } from "lucide-preact";
import { IconButton } from "../controls/Button";
import { station } from "../link/connection";
import { isReading, linkLost } from "../link/freshness";
import { status } from "../link/topics";
import { togglePanel } from "../shell/panels";
import { tell } from "../shell/Toast";
import { title } from "../shell/wording";
import "./health.css";
import { healthPanel } from "./HealthPanel";
import { soundAllowed } from "./siren";
import { vitalsOf } from "./vitals";

const STATE_NAMES: Record<string, string> = { idle: "Not set up", monitoring: "Not recording", lost: "No link" };

export function StatusBar() {
  const now = status.value;
  const state = linkLost.value ? "lost" : now?.replay ? "replay" : (now?.state ?? "connecting");
  return (
    <header class="status-bar">
      <div class="identity">
        <strong class={`state ${state}`}>{STATE_NAMES[state] ?? title(state)}</strong>
        <h1>{now?.survey?.name ?? "EmiField"}</h1>
        {station.value?.control === false && <span class="muted">View only</span>}
        {isReading.value && !soundAllowed.value && (
          <IconButton icon={VolumeOff} label="Turn the alarm sound on" onClick={() => tell("Alarms will sound.")} />
        )}
      </div>
      {now?.survey && (
        <button type="button" class="vitals" title="Health" onClick={() => togglePanel(healthPanel)}>
          {vitalsOf(now).map(({ icon: Icon, name, value, tone, minor }) => (
            <span class={`vital ${tone} ${minor ? "minor" : ""}`}>
              <Icon size={22} />
              <small>{name}</small>
              <strong>{value}</strong>
            </span>
          ))}
        </button>
      )}
    </header>
  );
}
