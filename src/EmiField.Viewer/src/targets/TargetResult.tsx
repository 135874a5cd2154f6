import { Facts, Table } from "../controls/Group";
import { known, shownUnit, withError } from "../shell/wording";
import { FitMaps } from "./FitMaps";
import type { BodyKey, FittedBody, Target } from "./target";

const VALUES: [key: BodyKey, name: string, unit: string, decimals: number][] = [
  ["top_m", "Top", "m", 2],
  ["thickness_m", "Thickness", "m", 2],
  ["length_m", "Length", "m", 2],
  ["width_m", "Width", "m", 2],
  ["azimuth_deg", "Azimuth", "°", 0],
  ["conductivity_ms_m", "Conductivity", "mS/m", 1],
  ["susceptibility_contrast_si", "Susceptibility contrast", "SI", 2],
];

export function TargetResult({ target }: { target: Target }) {
  const { status, message, bodies, together, warnings } = target;
  const percent = (share: number | null | undefined) => known(share && 100 * share, 0, "%");
  return (
    <>
      {status !== "converged" && <p class="note warning">{message ?? status}</p>}
      <FitMaps />
      <Table
        head={["", ...bodies.map((_, index) => `Block ${index + 1}`)]}
        rows={VALUES.map(([key, name, unit, decimals]) => [
          `${name} (${shownUnit(unit).name})`,
          ...bodies.map((body) => <Value body={body} name={key} factor={shownUnit(unit).factor} decimals={decimals} />),
        ])}
      />
      <Facts
        facts={{
          "Conductivity unexplained": percent(together.conductivity?.unexplained),
          "In-phase unexplained": percent(together.inphase?.unexplained),
        }}
      />
      {warnings.map((warning) => (
        <p class="note">{warning}</p>
      ))}
    </>
  );
}

function Value({ body, name, factor, decimals }: { body: FittedBody; name: BodyKey; factor: number; decimals: number }) {
  const text = withError(factor * (body[name] ?? NaN), factor * (body.uncertainty[name] ?? NaN), decimals);
  return body.unresolved.includes(name) ? <span class="warning">{text}, unresolved</span> : <>{text}</>;
}
