import { Choice } from "../controls/Choice";
import { isVolume, pictureName, pictures } from "../layers/pictures";
import { show, shownVolume } from "../layers/selection";
import "./inspecting.css";

export function VolumeChoice() {
  const options = pictures.value.filter(isVolume).map((volume) => [volume, pictureName(volume)] as const);
  return <Choice label="Volume" options={options} value={shownVolume.value} onChange={show} />;
}
