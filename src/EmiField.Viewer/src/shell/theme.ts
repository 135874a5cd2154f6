import { computed } from "@preact/signals";
import { preference } from "./preferences";
import "./theme.css";

export const theme = preference<"daylight" | "dark">("theme", matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "daylight");

const INKS = ["text", "muted", "line", "surface", "ground", "accent", "good", "warning", "alarm", "guide"] as const;

export type Inks = Record<(typeof INKS)[number], string>;

/** The theme's colours, for what is drawn on a canvas. */
export const inks = computed(() => {
  document.documentElement.dataset.theme = theme.value;
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(INKS.map((ink) => [ink, style.getPropertyValue(`--${ink}`)])) as Inks;
});

// Watched, so that the theme applies whether or not a canvas is drawn.
inks.subscribe(() => undefined);

export const font = (pixels: number) => `600 ${pixels}px ${getComputedStyle(document.body).fontFamily}`;
