import { useSignal } from "@preact/signals";
import { mayCommand } from "../link/freshness";
import { status } from "../link/topics";
import { command } from "../shell/Toast";
import { clock } from "../shell/wording";
import "./survey.css";

const SPEEDS = [1, 2, 5, 10, 30, 100, 1000];

export function ReplayBar() {
  const dragged = useSignal<number | undefined>(undefined);
  const replay = status.value?.replay;
  if (!replay) return null;
  const seconds = dragged.value ?? replay.position_s;
  const seek = (to: number) => void command({ type: "replay", position_s: to }).then(() => (dragged.value = undefined));
  return (
    <div class="replay-bar">
      <span>{clock(seconds)}</span>
      <input
        type="range"
        aria-label="Position in the replay"
        max={Math.ceil(replay.duration_s)}
        value={Math.round(seconds)}
        disabled={!mayCommand.value}
        onInput={(event) => (dragged.value = event.currentTarget.valueAsNumber)}
        onChange={(event) => seek(event.currentTarget.valueAsNumber)}
      />
      <span class="muted">{clock(replay.duration_s)}</span>
      <div class="field">
        <select
          aria-label="Speed"
          disabled={!mayCommand.value}
          onChange={(event) => void command({ type: "replay", speed: Number(event.currentTarget.value) })}
        >
          {[...new Set([...SPEEDS, replay.speed])]
            .sort((first, second) => first - second)
            .map((speed) => (
              <option key={speed} value={speed} selected={speed === replay.speed}>
                {speed}×
              </option>
            ))}
        </select>
      </div>
    </div>
  );
}
