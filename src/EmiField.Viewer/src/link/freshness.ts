import { computed, signal } from "@preact/signals";
import { connected, station } from "./connection";
import { daemonStopped, state, status, statusAt } from "./topics";

/** docs/mqtt.md: a status older than this is lost. Any other live value is stale from the same age. */
export const STALE_S = 2;

/** The wall clock, because the monotonic one stands still while a tablet sleeps. */
export const now = signal(Date.now());

setInterval(() => (now.value = Date.now()), 250);
document.addEventListener("visibilitychange", () => (now.value = Date.now()));

/** Seconds since the last status. */
export const silence = computed(() => Math.max(0, now.value - statusAt.value) / 1000);

export const linkLost = computed(() => daemonStopped.value || silence.value > STALE_S || (!connected.value && !!status.value));

export const mayCommand = computed(() => !!station.value?.control && !!status.value && !linkLost.value);

/** Whether devices are being read. */
export const isReading = computed(() => state.value === "monitoring" || state.value === "recording" || state.value === "paused");

/** The age in seconds of a value that was so old when the last status left. Undefined while it is fresh. */
export function staleAge(reportedS = 0): number | undefined {
  return linkLost.value || reportedS > STALE_S ? reportedS + silence.value : undefined;
}

/** A position is that of a reading, so it needs both a fix and an instrument. */
export const positionAge = computed(() => {
  const instruments = status.value?.devices.filter((device) => device.rig).map((device) => device.age_s ?? 0) ?? [];
  return staleAge(isReading.value ? Math.max(status.value?.fix?.age_s ?? 0, instruments.length > 0 ? Math.min(...instruments) : 0) : 0);
});
