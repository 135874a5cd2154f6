import { NumberField, SelectField } from "../controls/Fields";
import type { Assignment, Port, Profile } from "./assignments";

interface Props {
  port: Port;
  profiles: Profile[];
  assignment: Assignment;
  onChange: (assignment: Assignment) => void;
}

const RIG_DETAILS = {
  antenna_forward_m: "Antenna ahead (m)",
  antenna_right_m: "Antenna right (m)",
  antenna_height_m: "Antenna height (m)",
  fixed_heading_deg: "Fixed heading (°)",
};

export function PortCard({ port, profiles, assignment, onChange }: Props) {
  const { profile, rig } = assignment;
  const setRig = (key: string, value: unknown) => onChange({ ...assignment, rig: { ...rig, [key]: value } });
  const number = (key: string, label: string) => (
    <NumberField label={label} value={rig[key] as number | undefined} onChange={(value) => setRig(key, value)} />
  );
  const assign = (name: string) => {
    const chosen = profiles.find((candidate) => candidate.name === name);
    onChange({ profile: chosen, rig: { ...rig, height_m: rig.height_m ?? chosen?.usual_height_m } });
  };
  return (
    <div class="card" role="group" aria-label={port.port}>
      <p>
        <strong>{port.port}</strong> {port.baud && <span class="muted">{port.baud} baud</span>}
      </p>
      {port.sample && <samp class="sample">{port.sample}</samp>}
      {port.problem && <p class="warning">{port.problem}</p>}
      <SelectField
        label="Profile"
        value={profile?.name ?? ""}
        options={[["", "Not used"], ...profiles.map(({ name, description }) => [name, description ?? name] as const)]}
        onChange={assign}
      />
      {profile?.instrument && (
        <>
          {number("height_m", "Height above the ground (m)")}
          {profile.magnetic && number("sensor_gap_m", "Gap between the sensors (m)")}
          <details>
            <summary>More of the rig</summary>
            <div class="row">
              {Object.entries(RIG_DETAILS).map(([key, label]) => number(key, label))}
              {profile.magnetic ? (
                <SelectField
                  label="Use"
                  value={rig.base_station ? "base" : ""}
                  options={[
                    ["", "Carried"],
                    ["base", "Base station"],
                  ]}
                  onChange={(use) => setRig("base_station", use === "base" || undefined)}
                />
              ) : (
                <SelectField
                  label="Coils"
                  value={(rig.mode as string | undefined) ?? ""}
                  options={[
                    ["", "As usual"],
                    ["hcp", "Horizontal (HCP)"],
                    ["vcp", "Vertical (VCP)"],
                  ]}
                  onChange={(mode) => setRig("mode", mode || undefined)}
                />
              )}
            </div>
          </details>
        </>
      )}
    </div>
  );
}
