import { computed, useSignal } from "@preact/signals";
import { CommandButton } from "../controls/Button";
import { Switch } from "../controls/Choice";
import { NumberField } from "../controls/Fields";
import { Group } from "../controls/Group";
import type { Command } from "../link/commands";
import { isReading } from "../link/freshness";
import { status } from "../link/topics";
import { closePanel } from "../shell/panels";
import { preference } from "../shell/preferences";
import { command } from "../shell/Toast";
import { fixed } from "../shell/wording";

/** Kept by the browser, so that a page that is reloaded in mid-line goes on. */
const walk = preference<{ survey?: string; metres?: number; isOnLine?: boolean }>("tapes", {});
const isOneWay = preference("tapes-one-way", false);

const survey = computed(() => status.value?.survey?.folder ?? String(status.value?.run));
export const isOnTapes = computed(() => walk.value.survey === survey.value);

/** Whether positions must come from the operator's marks. */
export const needsMarks = computed(() => isReading.value && (isOnTapes.value || !status.value?.fix));

function mark(given: Command): Promise<void> {
  return command(given, ({ distance_m: metres }: { distance_m: number }) => {
    walk.value = { survey: survey.value, metres, isOnLine: given.type !== "line-end" };
    closePanel();
  });
}

/** The first line runs up the map from its origin. */
export function TapeSetup() {
  const plan = useSignal<Record<string, number | undefined>>({ length: 30, mark_m: 5, spacing_m: 1 });
  const { length, mark_m, spacing_m } = plan.value;
  const field = (key: string, label: string) => (
    <NumberField label={label} value={plan.value[key]} onChange={(metres) => (plan.value = { ...plan.value, [key]: metres })} />
  );
  return (
    <Group heading="Along tapes, with no positioning">
      {!isOnTapes.value && (
        <div class="row">
          {field("length", "Line length (m)")}
          {field("mark_m", "A mark every (m)")}
          {field("spacing_m", "Next line to the right (m)")}
          <CommandButton tone="primary" onClick={() => mark({ type: "line-start", a: [0, 0], b: [0, length ?? 0], mark_m, spacing_m })}>
            Start the first line
          </CommandButton>
        </div>
      )}
      <Switch label="All lines the same way" on={isOneWay} />
    </Group>
  );
}

export function TapePrompt() {
  if (!isReading.value || !isOnTapes.value) return null;
  return walk.value.isOnLine ? (
    <div class="prompt floating">
      <CommandButton onClick={() => mark({ type: "line-end" })}>End line</CommandButton>
      <strong>{fixed(walk.value.metres, 1, "m")}</strong>
      <CommandButton tone="primary" onClick={() => mark({ type: "mark" })}>
        Passing a mark
      </CommandButton>
    </div>
  ) : (
    <div class="prompt floating">
      <span>Go to the next line.</span>
      <CommandButton tone="primary" onClick={() => mark({ type: "line-start", parallel: isOneWay.value })}>
        Start line
      </CommandButton>
    </div>
  );
}
