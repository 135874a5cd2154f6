import { useSignal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { mayCommand } from "../link/freshness";
import "./controls.css";

interface Props {
  icon?: LucideIcon;
  tone?: "primary" | "danger";
  pressed?: boolean;
  disabled?: boolean;
  /** The button waits for a promise, so that a second tap does not repeat a command. */
  onClick: () => unknown;
  children: ComponentChildren;
}

export function Button({ icon: Icon, tone, pressed, disabled, onClick, children }: Props) {
  const busy = useSignal(false);
  const click = () => {
    const work = onClick();
    if (!(work instanceof Promise)) return;
    busy.value = true;
    void work.finally(() => (busy.value = false));
  };
  return (
    <button type="button" class={`button ${tone ?? ""}`} aria-pressed={pressed} disabled={disabled || busy.value} onClick={click}>
      {Icon && <Icon size={22} />}
      <span>{children}</span>
    </button>
  );
}

/** Disabled while the link is lost, and for a browser that may only view. */
export function CommandButton(props: Props) {
  return <Button {...props} disabled={props.disabled || !mayCommand.value} />;
}

/** Takes two taps, against a brush of the glove. */
export function GuardedButton(props: Props & { question: string }) {
  const armed = useSignal(false);
  useEffect(() => {
    const timer = setTimeout(() => (armed.value = false), 5000);
    return () => clearTimeout(timer);
  }, [armed.value]);
  const click = () => {
    armed.value = !armed.value;
    return armed.value ? undefined : props.onClick();
  };
  return (
    <CommandButton {...props} tone={armed.value ? "danger" : props.tone} onClick={click}>
      {armed.value ? props.question : props.children}
    </CommandButton>
  );
}

export function IconButton(props: { icon: LucideIcon; label: string; pressed?: boolean; disabled?: boolean; onClick: () => void }) {
  const { icon: Icon, label, pressed, disabled, onClick } = props;
  return (
    <button type="button" class="icon-button" aria-label={label} title={label} aria-pressed={pressed} disabled={disabled} onClick={onClick}>
      <Icon size={24} />
    </button>
  );
}
