import { signal } from "@preact/signals";
import type { Place } from "../link/protocol";
import { closePanel } from "../shell/panels";

/** Something that the operator does with two taps on the map. */
export interface PickingTool {
  prompts: [first: string, second: string];
  done: (first: Place, second: Place) => void;
}

export const picking = signal<{ tool: PickingTool; first?: Place } | undefined>(undefined);

/** Starts a tool, or stops it if it is the one in use. */
export function toggleTool(tool: PickingTool): void {
  closePanel();
  picking.value = picking.value?.tool === tool ? undefined : { tool };
}

/** Returns whether a tool took the tap. */
export function pick(place: Place): boolean {
  if (!picking.value) return false;
  const { tool, first } = picking.value;
  picking.value = first ? undefined : { tool, first: place };
  if (first) tool.done(first, place);
  return true;
}
