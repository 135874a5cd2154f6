import { batch, computed, signal } from "@preact/signals";
import { subscribeToJson } from "./connection";
import type { DriftCurve, Manifest, Sounding, Status, Track } from "./protocol";

const MOST_SOUNDINGS = 3000;

/** The last status of a running daemon. `freshness.ts` says how far to trust it. */
export const status = signal<Status | undefined>(undefined);
export const statusAt = signal(Date.now());
export const daemonStopped = signal(false);
export const manifest = signal<Manifest>({ epoch: 0, layers: [], tiles: [], volumes: [], misfit: [], area_m2: 0, warnings: [] });
export const track = signal<Track>({ paths: [], markers: [], discards: 0 });
export const drift = signal<DriftCurve[]>([]);
/** The latest readings, oldest first. They are taken in with each status, so that a fast replay costs no more redrawing. */
export const soundings = signal<Sounding[]>([]);

export const state = computed(() => status.value?.state);
export const position = computed(() => status.value?.position);

let arrived: Sounding[] = [];

subscribeToJson("manifest", (message) => (manifest.value = message as Manifest));
subscribeToJson("track", (message) => (track.value = message as Track));
subscribeToJson("drift", (message) => (drift.value = (message as { curves: DriftCurve[] }).curves));
subscribeToJson("sounding", (message) => arrived.push(message as Sounding));
subscribeToJson("status", (message) => batch(() => takeStatus(message as Status | { state: "offline" })));

function takeStatus(next: Status | { state: "offline" }): void {
  daemonStopped.value = next.state === "offline";
  if (next.state === "offline") return;
  if (next.run !== status.value?.run) soundings.value = [];
  else if (arrived.length > 0) soundings.value = [...soundings.value, ...arrived].slice(-MOST_SOUNDINGS);
  arrived = [];
  status.value = next;
  statusAt.value = Date.now();
}
