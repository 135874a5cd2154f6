import { groups } from "d3-array";
import { ColourSettings } from "../colouring/ColourSettings";
import { Button } from "../controls/Button";
import { Choice, Switch } from "../controls/Choice";
import { Group } from "../controls/Group";
import { showsCoverage } from "../guidance/coverage";
import { layeringPanel } from "../layering/LayeringPanel";
import { showsTrack } from "../map/overlays/track";
import { openPanel, type Panel } from "../shell/panels";
import { showsSources, sources } from "../sources/sources";
import { channels, hasDepths, kindName, layerName, pictures, quantityName } from "./pictures";
import { show, shownLayer, shownPicture } from "./selection";

export const layersPanel: Panel = { title: "Layers", Body };

function Body() {
  const shown = shownPicture.value;
  if (!shown) return <p class="muted">Layers appear when the first readings have been mapped.</p>;
  return (
    <>
      {groups(pictures.value, (picture) => picture.kind).map(([kind, ofKind]) => (
        <Group heading={kindName(kind)} key={kind}>
          <Choice label="Quantity" options={ofKind.map((picture) => [picture, quantityName(picture)])} value={shown} onChange={show} />
          {kind === shown.kind && !hasDepths(shown) && shown.layers.length > 1 && (
            <Choice
              label="Channel"
              options={shown.layers.map((layer) => [layer, layerName(layer)])}
              value={shownLayer.value}
              onChange={(layer) => show(shown, layer)}
            />
          )}
        </Group>
      ))}
      {channels.value.length > 0 && <Button onClick={() => openPanel(layeringPanel)}>Layered models</Button>}
      <ColourSettings picture={shown} />
      <Group heading="On the map">
        <Switch label="Whole track" on={showsTrack} />
        <Switch label="Coverage and gaps" on={showsCoverage} />
        {sources.value.length > 0 && <Switch label="Magnetic sources" on={showsSources} />}
      </Group>
    </>
  );
}
