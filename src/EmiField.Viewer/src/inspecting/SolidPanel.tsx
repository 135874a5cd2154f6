import { computed, signal, useComputed, useSignal, useSignalEffect } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { robustLimits } from "../colouring/limits";
import { Choice } from "../controls/Choice";
import { useSize } from "../controls/useCanvas";
import { investigatedDepth } from "../layers/pictures";
import { shownVolume } from "../layers/selection";
import type { Place } from "../link/protocol";
import { manifest } from "../link/topics";
import { useOverlay } from "../map/overlays/useOverlay";
import type { PickingTool } from "../map/picking";
import { openPanel, type Panel } from "../shell/panels";
import { inks } from "../shell/theme";
import { tell } from "../shell/Toast";
import { decimalsFor, fixed, shownUnit } from "../shell/wording";
import { boxAround, cornersOf, tilesAround } from "../tiles/grid";
import { levelFor } from "../tiles/tile";
import { useTiles } from "../tiles/useTiles";
import { sampleBlock } from "./block";
import type { SolidScene } from "./SolidScene";
import { VolumeChoice } from "./VolumeChoice";

const solidPanel: Panel = { title: "3D view", Body, shape: "large" };

const MOST_CELLS_ACROSS = 160;

const corners = signal<Place[]>([]);
/** Between the robust limits of the block's values. */
const thresholdShare = signal(0.55);
const enclosesHigh = signal(true);

export const solidTool: PickingTool = {
  prompts: ["Tap a corner of the area", "Tap the opposite corner"],
  done(first, second) {
    corners.value = [first, second];
    openPanel(solidPanel);
  },
};

const area = computed(() => {
  const [{ grid }, volume] = [manifest.value, shownVolume.value];
  if (!grid || !volume) return undefined;
  const box = boxAround(grid, corners.value);
  const level = levelFor(grid, Math.max(box.right - box.left, box.top - box.bottom) / MOST_CELLS_ACROSS);
  const slices = volume.layers.filter((layer, index) => index === 0 || (layer.top_m ?? 0) < (investigatedDepth(volume) ?? Infinity));
  return { grid, box, level, slices, layers: slices.map(({ name }) => name), range: tilesAround(grid, corners.value) };
});

function Body() {
  useOverlay((pen) => {
    const outline = area.value ? cornersOf(area.value.grid, area.value.box) : [];
    pen.lines([[...outline, ...outline.slice(0, 1)]], { colour: pen.inks.text, pixels: 2.5, cased: true });
  });
  const feed = useTiles(() => area.value);
  const block = useComputed(() => {
    const [cache, chosen] = [feed.tiles, area.peek()];
    return chosen && sampleBlock(cache, chosen);
  });
  const limits = useComputed(() => block.value && robustLimits(block.value.planes));
  const threshold = useComputed(() => limits.value && limits.value[0] + thresholdShare.value * (limits.value[1] - limits.value[0]));

  const { canvas, scene } = useScene();
  useSignalEffect(() => {
    if (block.value) scene.value?.show(block.value, threshold.value ?? NaN, enclosesHigh.value, inks.value);
  });

  const { factor, name } = shownUnit(shownVolume.value?.unit ?? "");
  const [low, high] = limits.value ?? [0, 0];
  return (
    <>
      <div class="toolbar">
        <VolumeChoice />
        <Choice
          label="Bodies"
          options={[
            [true, "Above"],
            [false, "Below"],
          ]}
          value={enclosesHigh.value}
          onChange={(isHigh) => (enclosesHigh.value = isHigh)}
        />
        <label class="threshold">
          <input
            type="range"
            aria-label="Threshold"
            max={1}
            step={0.02}
            value={thresholdShare.value}
            onInput={(event) => (thresholdShare.value = event.currentTarget.valueAsNumber)}
          />
          <strong>{fixed((threshold.value ?? NaN) * factor, decimalsFor((high - low) * factor), name)}</strong>
        </label>
      </div>
      <div class="plot">
        <canvas ref={canvas} class="solid" role="img" aria-label="Isosurface" />
      </div>
      {block.value && (
        <p class="muted caption">
          {fixed(block.value.width, 1)} × {fixed(block.value.length, 1, "m")}, to {fixed(block.value.deepest, 1, "m")} deep; darker is
          deeper. The arrow points north.
        </p>
      )}
    </>
  );
}

/** The 3D library is most of the page's weight, so it loads when first needed. */
function useScene() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const scene = useSignal<SolidScene | undefined>(undefined);
  useEffect(() => {
    import("./SolidScene")
      .then(({ SolidScene }) => (scene.value = canvas.current ? new SolidScene(canvas.current) : undefined))
      .catch(() => tell("The 3D view could not start. It needs WebGL, and the link to the laptop.", true));
    return () => scene.value?.dispose();
  }, []);
  useSignalEffect(() => scene.value?.resize(size.value));
  return { canvas, scene };
}
