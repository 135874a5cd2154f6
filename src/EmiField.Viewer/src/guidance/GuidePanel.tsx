import { signal } from "@preact/signals";
import { Pointer } from "lucide-preact";
import { CommandButton } from "../controls/Button";
import { Switch } from "../controls/Choice";
import { NumberField } from "../controls/Fields";
import { Facts, Group } from "../controls/Group";
import { isReading, positionAge } from "../link/freshness";
import type { Place } from "../link/protocol";
import { manifest, position, track } from "../link/topics";
import { useOverlay } from "../map/overlays/useOverlay";
import { toggleTool, type PickingTool } from "../map/picking";
import { closePanel, type Panel } from "../shell/panels";
import { command, tell } from "../shell/Toast";
import { area, fixed } from "../shell/wording";
import { placesOf } from "../tiles/grid";
import { gaps, showsCoverage } from "./coverage";
import { showsGuidance } from "./lines";
import { needsMarks, TapeSetup } from "./Tapes";

export const guidePanel: Panel = { title: "Guidance", Body };

const USUAL_SPACING_METRES = 0.5;

/** Kept while the panel is closed and the operator walks to B. */
const pointA = signal<Place | undefined>(undefined);
const typedSpacing = signal<number | undefined>(undefined);
const spacing = () => typedSpacing.value ?? track.value.guide?.spacing_m ?? USUAL_SPACING_METRES;

const guideTool: PickingTool = { prompts: ["Tap point A", "Tap point B"], done: (a, b) => void setGuide(a, b) };

function setGuide(a: Place, b: Place): Promise<void> {
  return command({ type: "guide", a: [a.easting, a.northing], b: [b.easting, b.northing], spacing_m: spacing() }, () => {
    [pointA.value, typedSpacing.value, showsGuidance.value] = [undefined, undefined, true];
    closePanel();
    tell("The A–B line is set.");
  });
}

function Body() {
  useOverlay((pen) => {
    if (pointA.value) pen.pin(pointA.value, "A", pen.inks.guide);
  });
  const here = isReading.value && positionAge.value === undefined ? position.value : undefined;
  const [guide, started] = [track.value.guide, pointA.value];
  const [a, b] = guide ? placesOf([...guide.a, ...guide.b]) : [];
  return (
    <>
      {needsMarks.value && <TapeSetup />}
      <Group heading="A–B line">
        <NumberField label="Line spacing (m)" value={spacing()} onChange={(metres) => (typedSpacing.value = metres)} />
        {a && b && spacing() !== guide?.spacing_m && (
          <CommandButton tone="primary" onClick={() => setGuide(a, b)}>
            Apply the spacing
          </CommandButton>
        )}
        <p class="muted">{started ? "Walk to the far end of the line, and set B." : "Stand at the start of the first line, and set A."}</p>
        <div class="row">
          <CommandButton tone={started ? undefined : "primary"} disabled={!here} onClick={() => (pointA.value = here)}>
            Set A here
          </CommandButton>
          <CommandButton
            tone={started && "primary"}
            disabled={!here || !started}
            onClick={() => started && here && setGuide(started, here)}
          >
            Set B here
          </CommandButton>
        </div>
        <CommandButton icon={Pointer} disabled={!isReading.value || !position.value} onClick={() => toggleTool(guideTool)}>
          Tap A and B on the map
        </CommandButton>
        {guide && <Switch label="Lines and light bar" on={showsGuidance} />}
      </Group>
      <Group heading="Coverage">
        <Switch label="Coverage and gaps" on={showsCoverage} />
        <Facts
          facts={{
            "Area done": area(manifest.value.area_m2),
            "Gaps between lines": area(gaps.value.squareMetres),
            "Spacing as walked": fixed(manifest.value.line_spacing_m, 2, "m"),
          }}
        />
      </Group>
    </>
  );
}
