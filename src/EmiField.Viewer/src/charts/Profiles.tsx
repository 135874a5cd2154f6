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
  { name: "Magnetic", corrected: ["nt", "nT", 1], raw: ["raw_nt", "nT", 1] },
] as const;

const chosen = signal<(typeof QUANTITIES)[number]>(QUANTITIES[0]);
const stage = signal<"corrected" | "raw">("corrected");

export function Profiles({ tabs }: { tabs: ComponentChildren }) {
  const since = (soundings.value.at(-1)?.time ?? 0) - WINDOW_S;
  const all = soundings.value.filter(({ time }) => time >= since).sort((first, second) => first.time - second.time);
  const having = (key: string) => all.filter((sounding) => Object.values(sounding.channels).some((channel) => key in channel));
  const offered = QUANTITIES.filter(({ raw }) => having(raw[0]).length > 0);
  const shown = offered.includes(chosen.value) ? chosen.value : (offered[0] ?? chosen.value);
  const [key, unit, decimals] = shown[stage.value];
  const recent = having(key);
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
          options={offered.map((quantity) => [quantity, quantity.name])}
          value={shown}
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
