import { computed, signal } from "@preact/signals";
import { Facts, Table } from "../controls/Group";
import { channels, layerName, needsName, pictureName, pictures, type Picture } from "../layers/pictures";
import { shownLayer, shownPicture } from "../layers/selection";
import type { Layer, Place } from "../link/protocol";
import { manifest } from "../link/topics";
import { useOverlay } from "../map/overlays/useOverlay";
import { closePanel, openPanel, panel, type Panel } from "../shell/panels";
import { fixed, shownUnit } from "../shell/wording";
import { tilesAround, toAxes } from "../tiles/grid";
import { useTiles } from "../tiles/useTiles";

const probePanel: Panel = { title: "This place", Body };

const place = signal<Place>({ easting: 0, northing: 0 });
const maps = computed(() => pictures.value.filter((picture) => picture.kind === "map" || picture.kind === "layered"));

/** Shows the values at a tapped place. With another panel open, the tap only closes that. */
export function probe(tapped: Place): void {
  place.value = tapped;
  if (panel.value && panel.value !== probePanel) closePanel();
  else if (manifest.value.grid) openPanel(probePanel);
}

function Body() {
  useOverlay((pen) => pen.dot(place.value, pen.inks.text));
  const feed = useTiles(() => {
    const layers = [...maps.value.flatMap((map) => map.layers), ...(shownLayer.value ? [shownLayer.value] : [])];
    const { grid } = manifest.value;
    return grid && { layers: [...new Set(layers.map(({ name }) => name))], level: 0, range: tilesAround(grid, [place.value]) };
  });
  const [{ grid, crs }, picture, shown] = [manifest.value, shownPicture.value, shownLayer.value];
  if (!grid || !picture || !shown) return null;

  const text = (layer: Layer | undefined, withUnit = false) => {
    const { factor, name } = shownUnit(layer?.unit ?? "");
    const value = factor * feed.tiles.valueAt(grid, layer?.name ?? "", 0, toAxes(grid, place.value));
    return fixed(value, layer?.unit === "ppm" || layer?.quantity === "status" ? 0 : 2, withUnit ? name : "");
  };
  const hasChannels = maps.value.filter((map) => map.layers.some((layer) => layer.channel));
  const others = maps.value.flatMap((map) =>
    map.layers.filter((layer) => !layer.channel).map((layer) => [nameOf(map, layer), layer] as const),
  );
  return (
    <>
      <div>
        <p class="muted">{nameOf(picture, shown)}</p>
        <output class="probed">{text(shown, true)}</output>
      </div>
      <Facts
        facts={{
          Easting: fixed(place.value.easting, 2, "m"),
          Northing: fixed(place.value.northing, 2, "m"),
          Coordinates: crs,
        }}
      />
      {hasChannels.length > 0 && (
        <Table
          head={["", ...hasChannels.map((map) => `${pictureName(map)}\n${shownUnit(map.unit).name}`)]}
          rows={channels.value.map((channel) => [
            channel.toUpperCase(),
            ...hasChannels.map((map) => text(map.layers.find((layer) => layer.channel === channel))),
          ])}
        />
      )}
      <Facts facts={Object.fromEntries(others.map(([name, layer]) => [name, text(layer, true)]))} />
    </>
  );
}

const nameOf = (picture: Picture, layer: Layer) => pictureName(picture) + (needsName(picture, layer) ? `, ${layerName(layer)}` : "");
