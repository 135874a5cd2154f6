import { signal } from "@preact/signals";
import type { ComponentType } from "preact";

export interface Panel {
  title: string;
  Body: ComponentType;
  /** A `strip` always lies under the map. The others lie beside it on a wide screen. */
  shape?: "strip" | "large";
}

/** One panel is open at a time. */
export const panel = signal<Panel | undefined>(undefined);

export function openPanel(next: Panel): void {
  panel.value = next;
}

export function closePanel(): void {
  panel.value = undefined;
}

export function togglePanel(next: Panel): void {
  panel.value = panel.value === next ? undefined : next;
}
