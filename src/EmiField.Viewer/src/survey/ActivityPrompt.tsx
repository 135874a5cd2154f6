import { CommandButton } from "../controls/Button";
import { isReading, linkLost } from "../link/freshness";
import { status } from "../link/topics";
import { command } from "../shell/Toast";
import { clock, fixed, title } from "../shell/wording";

/** What the operator has begun stays in sight until it is ended. */
export function ActivityPrompt() {
  const activity = status.value?.activity;
  if (!activity || status.value?.state === "finished" || linkLost.value) return null;
  return (
    <div class="prompt floating">
      <span>
        <strong>{activity.height_m === undefined ? title(activity.type) : `Hold at ${fixed(activity.height_m, 2, "m")}`}</strong>{" "}
        <span class="muted">{clock(activity.seconds)}</span>
      </span>
      {isReading.value && (
        <CommandButton tone="primary" onClick={() => command({ type: "end" })}>
          End
        </CommandButton>
      )}
    </div>
  );
}
