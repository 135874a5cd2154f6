import { useSignal } from "@preact/signals";
import { CommandButton } from "../controls/Button";
import { Choice } from "../controls/Choice";
import { ListField, SelectField } from "../controls/Fields";
import { Facts, Group, Table } from "../controls/Group";
import { channels } from "../layers/pictures";
import type { LayeringSettings } from "../link/protocol";
import { manifest } from "../link/topics";
import type { Panel } from "../shell/panels";
import { command, tell } from "../shell/Toast";
import { fixed, known } from "../shell/wording";

export const layeringPanel: Panel = { title: "Layered models", Body };

const USUAL_LATERAL = 0.1;

/** What is not edited here goes back as it came, so values that the settings file holds are kept. */
function Body() {
  const draft = useSignal<LayeringSettings>(manifest.peek().layering?.settings ?? {});
  const edit = (change: LayeringSettings) => (draft.value = { ...draft.value, ...change });
  const { maps = false, layers, lateral, few_layers_m: boundaries, constraint = "contrasts", thin_channel: thinChannel } = draft.value;
  const apply = () => command({ type: "layering", layering: draft.value }, () => tell("The layers are being redrawn. Tap the legend."));
  const setThicknesses = (metres: number[]) => {
    const upper = metres.map((thickness_m, index) => ({ ...layers?.slice(0, -1)[index], thickness_m }));
    edit({ layers: upper.length > 0 ? [...upper, layers?.at(-1) ?? {}] : undefined });
  };
  return (
    <>
      <Group heading="1D models">
        <Choice
          label="1D models"
          options={[
            ["off", "Off"],
            ["free", "Each alone"],
            ["tied", "Smoothed"],
          ]}
          value={!maps ? "off" : lateral === undefined ? "free" : "tied"}
          onChange={(mode) => edit({ maps: mode !== "off", lateral: mode === "tied" ? (lateral ?? USUAL_LATERAL) : undefined })}
        />
        <ListField
          label="Thicknesses above the half-space (m)"
          placeholder="To suit the rig"
          value={layers?.flatMap((layer) => layer.thickness_m ?? []) ?? []}
          onChange={setThicknesses}
        />
      </Group>
      <Group heading="Susceptibility in a few layers">
        <ListField
          label="Depths of the boundaries (m)"
          placeholder="Off; or such as 0.2 0.5 1"
          value={boundaries ?? []}
          onChange={(metres) => edit({ few_layers_m: metres.length > 0 ? metres : undefined })}
        />
        {boundaries && (
          <Choice
            label="Constraint"
            options={[
              ["contrasts", "Small contrasts"],
              ["steps", "Small steps"],
            ]}
            value={constraint}
            onChange={(chosen) => edit({ constraint: chosen })}
          />
        )}
        <SelectField
          label="Thin-layer scan"
          value={thinChannel ?? ""}
          options={[["", "Off"], ...channels.value.map((channel) => [channel, channel.toUpperCase()] as const)]}
          onChange={(channel) => edit(channel ? { thin_channel: channel } : { thin_channel: undefined, thin_depths_m: undefined })}
        />
      </Group>
      <CommandButton tone="primary" onClick={apply}>
        Apply
      </CommandButton>
      <Findings />
    </>
  );
}

function Findings() {
  const { reference_profile: profile, susceptibility, few_layer: few, thin_layer: thin } = manifest.value.layering ?? {};
  if (!profile) return null;
  return (
    <Group heading="Reference profile">
      <Table
        head={["Thickness\nm", "Conductivity\nmS/m", "Susceptibility\n10⁻³ SI"]}
        rows={profile.map((layer) => [
          known(layer.thickness_m, 2) ?? "Half-space",
          fixed(layer.conductivity_ms_m, 1),
          fixed(1000 * (layer.susceptibility_si ?? NaN), 2),
        ])}
      />
      <Facts
        facts={{
          Susceptibilities: susceptibility,
          "Few-layer misfit": known(few?.misfit, 1),
          "Deepest thin layer that fits": known(thin?.deepest_m, 2, "m"),
        }}
      />
    </Group>
  );
}
