import { ChevronDown, ChevronUp } from "lucide-preact";
import { IconButton } from "../controls/Button";
import { fixed } from "../shell/wording";
import { hasDepths, layerName, middleDepth } from "./pictures";
import { show, shownLayer, shownPicture } from "./selection";

export function DepthSlider() {
  const [volume, layer] = [shownPicture.value, shownLayer.value];
  if (!volume || !layer || !hasDepths(volume)) return null;
  const [index, last] = [volume.layers.indexOf(layer), volume.layers.length - 1];
  const go = (to: number) => show(volume, volume.layers[to]);
  return (
    <div class="depth floating">
      <IconButton icon={ChevronUp} label="Shallower" disabled={index === 0} onClick={() => go(index - 1)} />
      <div class="depth-rail">
        <input
          type="range"
          aria-label="Depth"
          aria-valuetext={layerName(layer)}
          max={last}
          value={index}
          onInput={(event) => go(event.currentTarget.valueAsNumber)}
        />
      </div>
      <output>{fixed(middleDepth(layer), 2, "m")}</output>
      <IconButton icon={ChevronDown} label="Deeper" disabled={index === last} onClick={() => go(index + 1)} />
    </div>
  );
}
