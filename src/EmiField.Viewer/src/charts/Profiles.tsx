import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { Choice } from "../controls/Choice";
import { Age } from "../health/Age";
import { positionAge } from "../link/freshness";
import { soundings } from "../link/topics";
import { fixed } from "../shell/wording";
import { Chart } from "./Chart";

const WINDOW_S = 60;

/** The keys of a sounding's channels. */
const QUANTITIES = [
  { name: "Conductivity", corrected: ["conductivity_ms_m", "mS/m", 1], raw: ["raw_ms_m", "mS/m", 1] },
  { name: "In-phase", corrected: ["inphase_ppm", "ppm", 0], raw: ["raw_ppt", "ppt", 2] },
] as const;

const chosen = signal<(typeof QUANTITIES)[number]>(QUANTITIES[0]);
const stage = signal<"corrected" | "raw">("corrected");

export function Profiles({ tabs }: { tabs: ComponentChildren }) {
  const [key, unit, decimals] = chosen.value[stage.value];
  const since = (soundings.value.at(-1)?.time ?? 0) - WINDOW_S;
  const recent = soundings.value.filter(({ time }) => time >= since).sort((first, second) => first.time - second.time);
  const channels = [...new Set(recent.flatMap((sounding) => Object.keys(sounding.channels)))];
  const traces = channels.map((channel) => recent.map((sounding) => sounding.channels[channel]?.[key] ?? null));
  const series = channels.map((channel, index) => {
    const latest = traces[index]?.findLast((value) => value !== null);
    return { label: channel.toUpperCase(), value: fixed(latest, decimals) };
  });
  return (
    <>
      <div class="toolbar">
        {tabs}
        <Choice
          label="Quantity"
          options={QUANTITIES.map((quantity) => [quantity, quantity.name])}
          value={chosen.value}
          onChange={(quantity) => (chosen.value = quantity)}
        />
        <Choice<typeof stage.value>
          label="Stage"
          options={[
            ["corrected", "Corrected"],
            ["raw", "Raw"],
          ]}
          value={stage.value}
          onChange={(next) => (stage.value = next)}
        />
        <Age seconds={positionAge.value} />
      </div>
      {recent.length > 1 ? (
        <Chart series={series} unit={unit} data={[recent.map(({ time }) => time), ...traces]} />
      ) : (
        <p class="muted">Profiles scroll here as readings arrive.</p>
      )}
    </>
  );
}
