import type { Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";

interface Props<T> {
  label: string;
  options: (readonly [value: T, face: ComponentChildren])[];
  value: T | undefined;
  onChange: (value: T) => void;
}

/** One of a few, all in sight. */
export function Choice<T>({ label, options, value, onChange }: Props<T>) {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map(([option, face]) => (
        <button type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {face}
        </button>
      ))}
    </div>
  );
}

export function Switch({ label, on }: { label: string; on: Signal<boolean> }) {
  return (
    <button type="button" class="switch" role="switch" aria-checked={on.value} onClick={() => (on.value = !on.value)}>
      {label}
    </button>
  );
}
