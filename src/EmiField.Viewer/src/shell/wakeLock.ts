import { signal } from "@preact/signals";

export const staysAwake = signal(false);

/** Browsers offer the lock only to HTTPS and localhost, take it back when the page is hidden, and may want a touch first. */
export function keepScreenAwake(): void {
  if (!("wakeLock" in navigator)) return;
  for (const event of ["visibilitychange", "click"]) document.addEventListener(event, lock);
  lock();
}

function lock(): void {
  if (staysAwake.value || document.hidden) return;
  staysAwake.value = true;
  const release = () => (staysAwake.value = false);
  navigator.wakeLock.request("screen").then((sentinel) => sentinel.addEventListener("release", release), release);
}
