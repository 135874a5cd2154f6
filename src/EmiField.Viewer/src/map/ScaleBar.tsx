import { camera } from "./camera";
import { graticuleStepMetres } from "./overlays/graticule";

export function ScaleBar() {
  const metres = graticuleStepMetres();
  return (
    <div class="scale-bar floating">
      <span style={{ width: metres * camera.value.pixelsPerMetre }} />
      {metres < 1000 ? `${metres} m` : `${metres / 1000} km`}
    </div>
  );
}
