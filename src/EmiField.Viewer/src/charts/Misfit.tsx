import { groups } from "d3-array";
import type { ComponentChildren } from "preact";
import { Group, Table } from "../controls/Group";
import { manifest } from "../link/topics";
import { decimalsFor, fixed, title } from "../shell/wording";

/** The ratio of misfit to error that fills a bar. */
const FULL_RATIO = 4;

export function Misfit({ tabs }: { tabs: ComponentChildren }) {
  const volumes = groups(manifest.value.misfit, (misfit) => misfit.quantity);
  return (
    <>
      <div class="toolbar">
        {tabs}
        <p class="muted">{volumes.length > 0 ? "A ratio near 1 fits the readings to their error." : "No tile has been refined yet."}</p>
      </div>
      <div class="misfits">
        {volumes.map(([quantity, channels]) => (
          <Group heading={title(quantity)}>
            <Table
              head={["Channel", "RMS misfit", "Error", "Ratio", ""]}
              rows={channels.map(({ channel, unit, rms, error }) => {
                const [ratio, decimals] = [(rms ?? NaN) / (error ?? NaN), decimalsFor(error ?? rms ?? 1)];
                return [channel.toUpperCase(), fixed(rms, decimals, unit), fixed(error, decimals), fixed(ratio, 1), <Bar ratio={ratio} />];
              })}
            />
          </Group>
        ))}
      </div>
    </>
  );
}

function Bar({ ratio }: { ratio: number }) {
  const tone = ratio > 3 ? "alarm" : ratio > 1.5 ? "warning" : "good";
  return <span class={`misfit-bar ${tone}`} style={{ backgroundSize: `${100 * Math.min(1, ratio / FULL_RATIO || 0)}%` }} />;
}
