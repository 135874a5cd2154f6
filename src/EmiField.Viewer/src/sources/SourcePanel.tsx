import { computed, signal } from "@preact/signals";
import { Legend } from "../colouring/Legend";
import { Choice } from "../controls/Choice";
import { Facts } from "../controls/Group";
import { useCanvas } from "../controls/useCanvas";
import { query } from "../link/commands";
import type { Place } from "../link/protocol";
import { useOverlay } from "../map/overlays/useOverlay";
import { openPanel, type Panel } from "../shell/panels";
import { fixed, known, title, withError } from "../shell/wording";
import { toPlace } from "../tiles/grid";
import { drawScalogram } from "./drawScalogram";
import { occurrenceOf, transformOf, type Evidence, type Part } from "./scalogram";
import { sourceAt, type Source } from "./sources";

const sourcePanel: Panel = { title: "Magnetic source", Body, shape: "large" };

const KINDS: Record<string, string> = { dipole: "Compact", extended: "Wide body", linear: "Wall, ditch or pipe", profile: "Seen on lines" };
const PARTS: Part[] = ["real", "modulus", "phase"];

type View = "map" | "line" | "occurrence";

const chosen = signal<(Evidence & { isLoading?: boolean; problem?: string }) | undefined>(undefined);
const preferredView = signal<View>("map");
const part = signal<Part>("real");

const views = computed(() => {
  const { map, line } = chosen.value ?? {};
  const offered = { map, line, occurrence: line?.occurrence };
  return (["map", "line", "occurrence"] as const).filter((view) => offered[view]);
});

const shown = computed(() => {
  const view = views.value.includes(preferredView.value) ? preferredView.value : views.value[0];
  const scalogram = view === "map" ? chosen.value?.map : chosen.value?.line;
  if (!scalogram) return undefined;
  if (view !== "occurrence") return { view, scalogram, sheet: transformOf(scalogram, part.value) };
  const sheet = occurrenceOf(scalogram, part.value);
  return sheet && { view, scalogram: { ...scalogram, extrema: [] }, sheet };
});

/** Returns whether the tap was on a source. */
export function openSourceAt(tapped: Place): boolean {
  const source = sourceAt(tapped);
  if (source) void open(source);
  return !!source;
}

async function open(source: Source): Promise<void> {
  chosen.value = { source, isLoading: true };
  openPanel(sourcePanel);
  const answer = await query<Evidence>({ type: "scalogram", easting: source.easting, northing: source.northing }).catch(
    (error: unknown) => ({ source, problem: (error as Error).message }),
  );
  // Another source may have been tapped meanwhile.
  if (chosen.value.source === source) chosen.value = answer;
}

function Body() {
  useOverlay((pen) => {
    const [source, { azimuth_deg = 0, x_m = [] } = {}] = [chosen.value?.source, shown.value?.scalogram];
    if (!source) return;
    const ends = [x_m[0] ?? 0, x_m.at(-1) ?? 0].map((x) => toPlace({ ...source, azimuth_deg }, [x, 0]));
    pen.lines([ends], { colour: pen.inks.text, pixels: 2.5, cased: true });
    pen.dot(source, pen.inks.guide, 9);
  });
  if (!chosen.value) return null;
  const { source, isLoading, problem } = chosen.value;
  return (
    <>
      {source.why_no_depth && <p class="note warning">{source.why_no_depth}</p>}
      {shown.value ? (
        <Plot />
      ) : (
        <p class={problem ? "note alarm" : "muted"}>
          {problem ?? (isLoading ? "Loading…" : "No line passes near enough for a scalogram.")}
        </p>
      )}
      <Facts
        facts={{
          Depth: withError(source.depth_m, source.depth_error_m, 2, "m"),
          Kind: source.kind && (KINDS[source.kind] ?? title(source.kind)),
          Anomaly: known(source.anomaly_nt, 1, "nT"),
          Degree: known(source.degree, 2),
          Inclination: known(source.inclination_deg, 0, "°"),
          Declination: known(source.declination_deg, 0, "°"),
          Moment: known(source.moment_a_m2, 2, "A m²"),
          "Depth by size alone": known(source.amplitude_depth_m, 1, "m"),
          Easting: fixed(source.easting, 2, "m"),
          Northing: fixed(source.northing, 2, "m"),
        }}
      />
    </>
  );
}

function Plot() {
  const { canvas } = useCanvas((context, size) => {
    if (shown.value) drawScalogram(context, size, shown.value.scalogram, shown.value.sheet);
  });
  return (
    <>
      <div class="toolbar section-bar">
        <Choice
          label="Scalogram of"
          options={views.value.map((view) => [view, title(view)])}
          value={shown.value?.view}
          onChange={(view) => (preferredView.value = view)}
        />
        <Choice
          label="Part"
          options={PARTS.map((name) => [name, title(name)])}
          value={part.value}
          onChange={(name) => (part.value = name)}
        />
        {shown.value && <Legend colouring={shown.value.sheet.colouring} unit={shown.value.sheet.unit} />}
      </div>
      <div class="plot tall">
        <canvas ref={canvas} role="img" aria-label="Scalogram" />
      </div>
    </>
  );
}
