import { computed, signal } from "@preact/signals";
import { deviation, greatest } from "d3-array";
import { Legend } from "../colouring/Legend";
import { paint, robustLimits, type Colouring } from "../colouring/limits";
import { viridis } from "../colouring/palettes";
import { SelectField } from "../controls/Fields";
import { useCanvas } from "../controls/useCanvas";
import { inks } from "../shell/theme";
import { title } from "../shell/wording";
import { outlineOf, target, type TargetMap } from "./target";

const chosenName = signal<string | undefined>(undefined);

/** How far the fitted anomaly stands out of what is left over. The clearest map is shown first. */
function clarity({ observed = [], fitted }: TargetMap): number {
  return (deviation(fitted) ?? 0) / (deviation(observed, (value, cell) => (value ?? NaN) - (fitted[cell] ?? NaN)) ?? Infinity);
}

/** The readings and the fit share their colours, so that the eye can compare them. */
const shown = computed(() => {
  const maps = target.value?.maps ?? [];
  const map = maps.find(({ name }) => name === chosenName.value) ?? greatest(maps, clarity);
  if (!map) return undefined;
  const plane = (cells: (number | null)[] = []) => Float32Array.from(cells, (value) => value ?? NaN);
  const [observed, fitted] = [plane(map.observed), plane(map.fitted)];
  const colouring: Colouring = { palette: viridis, limits: robustLimits([observed, fitted]) ?? [0, 1] };
  return { map, observed, fitted, colouring };
});

const nameOf = ({ channel, quantity }: TargetMap) => (channel ? `${title(quantity)}, ${channel.toUpperCase()}` : title(quantity));

export function FitMaps() {
  if (!shown.value || !target.value) return null;
  const { map, colouring } = shown.value;
  return (
    <div class="row fit-maps">
      <SelectField
        label="Map of the fit"
        value={map.name}
        options={target.value.maps.map((other) => [other.name, nameOf(other)])}
        onChange={(name) => (chosenName.value = name)}
      />
      <Legend colouring={colouring} unit={map.unit} />
      {map.observed && <FitMap key="observed" side="observed" caption="Observed" />}
      <FitMap key="fitted" side="fitted" caption={map.observed ? "Fitted" : "Predicted"} />
    </div>
  );
}

function FitMap({ side, caption }: { side: "observed" | "fitted"; caption: string }) {
  const { canvas } = useCanvas((context, { width, height }) => {
    if (!shown.value?.[side].length || !target.value) return;
    const [{ west, north, cell_m: cell, columns, rows }, { bodies }] = [target.value.grid, target.value];
    const image = new OffscreenCanvas(columns, rows);
    image.getContext("2d")?.putImageData(paint(shown.value[side], columns, shown.value.colouring), 0, 0);
    const scale = Math.min(width / columns, height / rows);
    context.translate((width - scale * columns) / 2, (height - scale * rows) / 2);
    context.drawImage(image, 0, 0, scale * columns, scale * rows);
    for (const body of bodies) {
      context.beginPath();
      for (const { easting, northing } of outlineOf(body))
        context.lineTo((scale * (easting - west)) / cell, (scale * (north - northing)) / cell);
      [context.strokeStyle, context.lineWidth] = [inks.value.guide, 2];
      context.stroke();
    }
  });
  return (
    <figure>
      <canvas ref={canvas} role="img" aria-label={caption} />
      <figcaption class="muted">{caption}</figcaption>
    </figure>
  );
}
