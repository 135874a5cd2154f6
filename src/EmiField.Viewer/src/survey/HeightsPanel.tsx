import { useSignal } from "@preact/signals";
import { CommandButton } from "../controls/Button";
import { NumberField } from "../controls/Fields";
import { Group, Table } from "../controls/Group";
import { status } from "../link/topics";
import type { Panel } from "../shell/panels";
import { command } from "../shell/Toast";
import { fixed } from "../shell/wording";

export const heightsPanel: Panel = { title: "Height calibration", Body };

interface Outcome {
  calibrations: { device: string; channels: Record<string, { quadrature_gain: number; quadrature_offset_ppm: number }> }[];
  warnings: string[];
}

const HOLD_S = 6;
/** After the carrying height: high for the most signal, and then between. */
const LIFTS_METRES = [1.5, 0.8];

function Body() {
  const outcome = useSignal<Outcome | undefined>(undefined);
  if (outcome.value) return <Result outcome={outcome.value} />;
  return (
    <>
      <Hold />
      <Calibrate onDone={(result) => (outcome.value = result)} />
    </>
  );
}

function Hold() {
  const typed = useSignal<number | undefined>(undefined);
  const { heights_m: held = [], activity, devices = [] } = status.value ?? {};
  const carried = Number(devices.find((device) => device.rig)?.rig?.height_m ?? 0.2);
  const height = typed.value ?? [carried, ...LIFTS_METRES].find((usual) => !held.includes(usual));
  const hold = () =>
    command({ type: "height", height_m: height }, async () => {
      await new Promise((resolve) => setTimeout(resolve, 1000 * HOLD_S));
      typed.value = undefined;
      if (status.value?.activity?.type === "height") await command({ type: "end" });
    });
  return (
    <Group heading="1. Hold at each height">
      <p class="muted">Stay over one spot, away from metal. Hold the boom level and still for {HOLD_S} s at each height.</p>
      {activity?.type === "height" ? (
        <div class="card">
          <strong>Hold still at {fixed(activity.height_m, 2, "m")}</strong>
          <progress max={HOLD_S} value={activity.seconds} />
        </div>
      ) : (
        <div class="row">
          <NumberField label="Height (m)" value={height} onChange={(metres) => (typed.value = metres)} />
          <CommandButton tone="primary" disabled={height === undefined} onClick={hold}>
            Measure
          </CommandButton>
        </div>
      )}
      {held.length > 0 && <p class="note good">Held at {held.map((metres) => fixed(metres, 2, "m")).join(", ")}</p>}
    </Group>
  );
}

function Calibrate({ onDone }: { onDone: (outcome: Outcome) => void }) {
  const ground = useSignal<number | undefined>(undefined);
  const heights = status.value?.activity ? 0 : new Set(status.value?.heights_m).size;
  const calibrate = (method: string) => command({ type: "calibrate", method, ground_ms_m: ground.value }, onDone);
  return (
    <Group heading="2. Calibrate">
      <p class="muted">Two heights do if you know the ground's conductivity. Otherwise hold three.</p>
      <NumberField
        label="Ground conductivity (mS/m)"
        placeholder="Unknown"
        value={ground.value}
        onChange={(value) => (ground.value = value)}
      />
      <div class="row">
        <CommandButton tone="primary" disabled={heights < (ground.value === undefined ? 3 : 2)} onClick={() => calibrate("heights")}>
          Calibrate
        </CommandButton>
        <CommandButton disabled={heights < 1} onClick={() => calibrate("air")}>
          Zero in air only
        </CommandButton>
      </div>
    </Group>
  );
}

function Result({ outcome }: { outcome: Outcome }) {
  return (
    <>
      <p class="note good">Calibrated. All readings of this survey are corrected.</p>
      {outcome.calibrations.map(({ device, channels }) => (
        <Group heading={device}>
          <Table
            head={["Channel", "Gain", "Offset (ppm)"]}
            rows={Object.entries(channels).map(([name, found]) => [
              name.toUpperCase(),
              fixed(found.quadrature_gain, 3),
              fixed(found.quadrature_offset_ppm, 0),
            ])}
          />
        </Group>
      ))}
      {outcome.warnings.map((warning) => (
        <p class="note warning">{warning}</p>
      ))}
    </>
  );
}
