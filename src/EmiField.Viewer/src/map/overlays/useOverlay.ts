import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Overlay } from "../Pen";

export const panelOverlays = signal<Overlay[]>([]);

/** Draws on the map for as long as a component is shown. The overlay of its first rendering is the one kept. */
export function useOverlay(overlay: Overlay): void {
  useEffect(() => {
    panelOverlays.value = [...panelOverlays.value, overlay];
    return () => (panelOverlays.value = panelOverlays.value.filter((other) => other !== overlay));
  }, []);
}
