import { computed, signal, useComputed } from "@preact/signals";
import { useRef } from "preact/hooks";
import { Legend } from "../colouring/Legend";
import { colouringOf, robustLimits, steadied, type Limits } from "../colouring/limits";
import { useCanvas } from "../controls/useCanvas";
import { shownVolume } from "../layers/selection";
import type { Place } from "../link/protocol";
import { manifest } from "../link/topics";
import { useOverlay } from "../map/overlays/useOverlay";
import type { PickingTool } from "../map/picking";
import { openPanel, type Panel } from "../shell/panels";
import { distance, tilesAround, toAxes } from "../tiles/grid";
import { levelFor } from "../tiles/tile";
import { useTiles } from "../tiles/useTiles";
import { drawSection } from "./drawSection";
import { VolumeChoice } from "./VolumeChoice";

const sectionPanel: Panel = { title: "Section", Body, shape: "strip" };

const MOST_CELLS_ALONG = 400;

const ends = signal<[Place, Place] | undefined>(undefined);

export const sectionTool: PickingTool = {
  prompts: ["Tap where the section starts", "Tap where it ends"],
  done(from, to) {
    ends.value = [from, to];
    openPanel(sectionPanel);
  },
};

const cut = computed(() => {
  const [{ grid }, volume] = [manifest.value, shownVolume.value];
  if (!grid || !volume || !ends.value) return undefined;
  const metres = Math.max(distance(...ends.value), grid.cell_m);
  const level = levelFor(grid, metres / MOST_CELLS_ALONG);
  const [from, to] = [toAxes(grid, ends.value[0]), toAxes(grid, ends.value[1])];
  return { grid, volume, metres, from, to, level, layers: volume.layers.map(({ name }) => name), range: tilesAround(grid, ends.value) };
});

function Body() {
  useOverlay((pen) => {
    pen.lines([ends.value ?? []], { colour: pen.inks.text, pixels: 2.5, cased: true });
    ends.value?.forEach((end, index) => pen.pin(end, index === 0 ? "X" : "Y", pen.inks.text));
  });
  const feed = useTiles(() => cut.value);
  const automatic = useRef<Limits>();
  const section = useComputed(() => {
    if (!cut.value) return undefined;
    const [{ grid, volume, metres, from, to, level }, cache] = [cut.value, feed.tiles];
    const columns = Math.min(2 * MOST_CELLS_ALONG, Math.ceil(metres / (grid.cell_m * 2 ** level)));
    const rows = volume.layers.map(({ name }) =>
      new Float32Array(columns).map((_, column) => {
        const share = (column + 0.5) / columns;
        return cache.valueAt(grid, name, level, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
      }),
    );
    automatic.current = steadied(automatic.current, robustLimits(rows));
    const colouring = colouringOf(volume, automatic.current);
    return colouring && { volume, metres, rows, colouring };
  });
  const { canvas } = useCanvas((context, size) => {
    if (section.value) drawSection(context, size, section.value);
  });
  return (
    <>
      <div class="toolbar section-bar">
        <VolumeChoice />
        {section.value ? (
          <Legend colouring={section.value.colouring} unit={section.value.volume.unit} />
        ) : (
          <p class="muted">{feed.behind.value > 0 ? "Loading…" : "This line crosses no surveyed ground."}</p>
        )}
      </div>
      <div class="plot">
        <canvas ref={canvas} role="img" aria-label="Vertical section" />
      </div>
    </>
  );
}
