import { Box, ScanSearch, Slice, type LucideIcon } from "lucide-preact";
import { IconButton } from "./controls/Button";
import { coverage } from "./guidance/coverage";
import { guideLines } from "./guidance/guideLines";
import { LightBar } from "./guidance/LightBar";
import { TapePrompt } from "./guidance/Tapes";
import { probe } from "./inspecting/ProbePanel";
import { sectionTool } from "./inspecting/SectionPanel";
import { solidTool } from "./inspecting/SolidPanel";
import { DepthSlider } from "./layers/DepthSlider";
import { LayerCard } from "./layers/LayerCard";
import { shownVolume } from "./layers/selection";
import type { Place } from "./link/protocol";
import "./map/map.css";
import { MapButtons } from "./map/MapButtons";
import { MapCanvas } from "./map/MapCanvas";
import { graticule } from "./map/overlays/graticule";
import { raster } from "./map/overlays/raster";
import { markers, walkedTrack } from "./map/overlays/track";
import { walker } from "./map/overlays/walker";
import { picking, toggleTool, type PickingTool } from "./map/picking";
import { PickingPrompt } from "./map/PickingPrompt";
import { ScaleBar } from "./map/ScaleBar";
import { openSourceAt } from "./sources/SourcePanel";
import { sourceMarkers } from "./sources/sources";
import { ActivityPrompt } from "./survey/ActivityPrompt";
import { Welcome } from "./survey/Welcome";
import { bodyOutlines } from "./targets/target";
import { openTargetAt, targetTool } from "./targets/TargetPanel";

/** From the bottom up. */
const OVERLAYS = [graticule, raster, coverage, guideLines, walkedTrack, sourceMarkers, bodyOutlines, markers, walker];

/** The tools that look into a volume. */
const TOOLS: [label: string, icon: LucideIcon, tool: PickingTool][] = [
  ["Section", Slice, sectionTool],
  ["3D view", Box, solidTool],
  ["Fit a block", ScanSearch, targetTool],
];

function inspect(tapped: Place): void {
  if (!openSourceAt(tapped) && !openTargetAt(tapped)) probe(tapped);
}

export function MapArea() {
  return (
    <div class="map">
      <MapCanvas overlays={OVERLAYS} onTap={inspect} />
      <div class="furniture">
        <LayerCard />
        <DepthSlider />
        <ScaleBar />
        <div class="notices">
          <PickingPrompt />
          <ActivityPrompt />
          <TapePrompt />
          <LightBar />
        </div>
        <div class="map-buttons">
          <MapButtons />
          {shownVolume.value && (
            <div class="buttons floating tools">
              {TOOLS.map(([label, icon, tool]) => (
                <IconButton icon={icon} label={label} pressed={picking.value?.tool === tool} onClick={() => toggleTool(tool)} />
              ))}
            </div>
          )}
        </div>
      </div>
      <Welcome />
    </div>
  );
}
