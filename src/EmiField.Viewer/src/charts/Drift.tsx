import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import uPlot from "uplot";
import { Choice } from "../controls/Choice";
import type { DriftCurve } from "../link/protocol";
import { drift } from "../link/topics";
import { title } from "../shell/wording";
import { Chart } from "./Chart";

const chosen = signal<Partial<DriftCurve>>({});

export function Drift({ tabs }: { tabs: ComponentChildren }) {
  const ofChannel = drift.value.filter(({ channel }) => channel === chosen.value.channel);
  const shown = (ofChannel.length > 0 ? ofChannel : drift.value).find(
    ({ component }) => component === (chosen.value.component ?? "inphase"),
  );
  const distinct = <Key extends "channel" | "component">(key: Key) => [...new Set(drift.value.map((curve) => curve[key]))];
  return (
    <>
      <div class="toolbar">
        {tabs}
        <Choice
          label="Channel"
          options={distinct("channel").map((channel) => [channel, channel.toUpperCase()])}
          value={shown?.channel}
          onChange={(channel) => (chosen.value = { ...chosen.value, channel })}
        />
        <Choice
          label="Component"
          options={distinct("component").map((component) => [component, title(component)])}
          value={shown?.component}
          onChange={(component) => (chosen.value = { ...chosen.value, component })}
        />
      </div>
      {shown && shown.curve.length > 1 ? (
        <Chart
          series={[
            { label: "Drift removed:", value: title(shown.method) },
            { label: "Control points", dots: true },
          ]}
          unit="ppm"
          data={uPlot.join([columns(shown.curve), columns(shown.points)])}
        />
      ) : (
        <p class="muted">The drift shows here once lines have been walked.</p>
      )}
    </>
  );
}

const columns = (points: [number, number][]): uPlot.AlignedData => [points.map(([time]) => time), points.map(([, ppm]) => ppm)];
