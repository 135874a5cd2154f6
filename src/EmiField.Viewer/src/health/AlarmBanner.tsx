import { BellOff, OctagonAlert, TriangleAlert } from "lucide-preact";
import { Button } from "../controls/Button";
import { openPanel } from "../shell/panels";
import { alarms } from "./alarms";
import { healthPanel } from "./HealthPanel";
import { isSounding, silenceAlarms } from "./siren";

/** The gravest alarm. It cannot be dismissed, only silenced. */
export function AlarmBanner() {
  const [first, ...others] = alarms.value;
  if (!first) return null;
  const Icon = first.level === "alarm" ? OctagonAlert : TriangleAlert;
  return (
    <div class={`banner ${first.level}-banner`} role={first.level === "alarm" ? "alert" : "status"}>
      <Icon size={28} />
      <p>{first.message}</p>
      {others.length > 0 && <Button onClick={() => openPanel(healthPanel)}>+{others.length}</Button>}
      {isSounding.value && (
        <Button icon={BellOff} onClick={silenceAlarms}>
          Silence
        </Button>
      )}
    </div>
  );
}
