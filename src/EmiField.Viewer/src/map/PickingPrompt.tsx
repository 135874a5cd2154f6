import { Button } from "../controls/Button";
import { picking } from "./picking";

export function PickingPrompt() {
  if (!picking.value) return null;
  return (
    <div class="prompt floating">
      <strong>{picking.value.tool.prompts[picking.value.first ? 1 : 0]}</strong>
      <Button onClick={() => (picking.value = undefined)}>Cancel</Button>
    </div>
  );
}
