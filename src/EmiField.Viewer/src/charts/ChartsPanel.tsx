import { signal } from "@preact/signals";
import { Choice } from "../controls/Choice";
import type { Panel } from "../shell/panels";
import "./charts.css";
import { Drift } from "./Drift";
import { Misfit } from "./Misfit";
import { Profiles } from "./Profiles";

export const chartsPanel: Panel = { title: "Charts", Body, shape: "strip" };

const TABS = [[Profiles, "Profiles"] as const, [Drift, "Drift"] as const, [Misfit, "Misfit"] as const];

const shown = signal(Profiles);

function Body() {
  const Shown = shown.value;
  return <Shown tabs={<Choice label="Chart" options={TABS} value={Shown} onChange={(tab) => (shown.value = tab)} />} />;
}
