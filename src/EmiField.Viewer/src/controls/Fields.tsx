import { useSignal } from "@preact/signals";

interface Props<T> {
  label: string;
  value: T;
  placeholder?: string;
  onChange: (value: T) => void;
}

export function TextField({ label, value, placeholder, maxLength, onChange }: Props<string> & { maxLength: number }) {
  return (
    <label class="field">
      <span>{label}</span>
      <input value={value} placeholder={placeholder} maxLength={maxLength} onInput={(event) => onChange(event.currentTarget.value)} />
    </label>
  );
}

/** Undefined while empty. What is being typed is left alone, though the page redraws around it. */
export function NumberField({ label, value, placeholder, onChange }: Props<number | undefined>) {
  const typed = useSignal<string | undefined>(undefined);
  const input = ({ value: text, valueAsNumber }: HTMLInputElement) => {
    typed.value = text;
    onChange(Number.isFinite(valueAsNumber) ? valueAsNumber : undefined);
  };
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        step="any"
        value={typed.value ?? value ?? ""}
        placeholder={placeholder}
        onInput={(event) => input(event.currentTarget)}
        onBlur={() => (typed.value = undefined)}
      />
    </label>
  );
}

export function SelectField({ label, value, options, onChange }: Props<string> & { options: (readonly [value: string, text: string])[] }) {
  return (
    <label class="field">
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {options.map(([option, text]) => (
          <option value={option}>{text}</option>
        ))}
      </select>
    </label>
  );
}

/** Numbers with spaces between them. A comma is taken for a decimal point, unless a space follows it. */
export function ListField({ label, value, placeholder, onChange }: Props<number[]>) {
  const typed = useSignal<string | undefined>(undefined);
  const input = (text: string) => {
    typed.value = text;
    const words = text.split(/[,;]?\s+|;/).filter(Boolean);
    onChange(words.map((word) => Number(word.replace(",", "."))).filter(Number.isFinite));
  };
  return (
    <label class="field">
      <span>{label}</span>
      <input
        value={typed.value ?? value.join(" ")}
        placeholder={placeholder}
        onInput={(event) => input(event.currentTarget.value)}
        onBlur={() => (typed.value = undefined)}
      />
    </label>
  );
}
