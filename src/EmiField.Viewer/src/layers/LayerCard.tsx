import { Layers } from "lucide-preact";
import { Legend } from "../colouring/Legend";
import { mapColouring } from "../colouring/mapColouring";
import { togglePanel } from "../shell/panels";
import { layersPanel } from "./LayersPanel";
import { investigatedDepth, isVolume, layerName, middleDepth, needsName, pictureName } from "./pictures";
import { shownLayer, shownPicture } from "./selection";

/** Says what the map shows, and opens the picker. */
export function LayerCard() {
  const [picture, layer] = [shownPicture.value, shownLayer.value];
  if (!picture || !layer) return null;
  const isTooDeep = isVolume(picture) && middleDepth(layer) > (investigatedDepth(picture) ?? Infinity);
  return (
    <button type="button" class="layer-card floating" title="Layers" onClick={() => togglePanel(layersPanel)}>
      <span class="layer-name">
        <Layers size={22} />
        <strong>{pictureName(picture)}</strong>
        <span>{needsName(picture, layer) && layerName(layer)}</span>
      </span>
      {mapColouring.value && <Legend colouring={mapColouring.value} unit={picture.unit} />}
      {picture.quantity === "status" && <small class="muted">0 converged, 1 unresolved, 2 not converged</small>}
      {isTooDeep && <small class="warning">Below the depth of investigation</small>}
    </button>
  );
}
