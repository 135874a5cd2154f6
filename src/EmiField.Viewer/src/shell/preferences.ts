import { signal, type Signal } from "@preact/signals";

/** A value that this browser remembers. Where storage is forbidden, it lasts as long as the page. */
export function preference<T>(name: string, usual: T): Signal<T> {
  const key = `emifield.${name}`;
  try {
    const stored = localStorage.getItem(key);
    const value = signal(stored === null ? usual : (JSON.parse(stored) as T));
    value.subscribe((next) => localStorage.setItem(key, JSON.stringify(next)));
    return value;
  } catch {
    return signal(usual);
  }
}
