import { signal } from "@preact/signals";
import { request, type Command } from "../link/commands";

const toast = signal<{ text: string; failed: boolean } | undefined>(undefined);
let timer: number | undefined;

export function tell(text: string, failed = false): void {
  toast.value = { text, failed };
  clearTimeout(timer);
  timer = window.setTimeout(() => (toast.value = undefined), failed ? 8000 : 3000);
}

/** Gives one of the operator's commands. A refusal is shown, and `done` is then not called. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the caller knows its command's result
export async function command<Result>(given: Command, done?: (result: Result) => unknown): Promise<void> {
  try {
    const result = await request<Result>(given);
    await done?.(result);
  } catch (error) {
    complain(error);
  }
}

export function complain(error: unknown): void {
  tell((error as Error).message, true);
}

export function Toast() {
  return (
    <div class="toast" role="status">
      {toast.value && <p class={toast.value.failed ? "failed" : ""}>{toast.value.text}</p>}
    </div>
  );
}
