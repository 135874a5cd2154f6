import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { CommandButton } from "../controls/Button";
import { query } from "../link/commands";
import { closePanel, type Panel } from "../shell/panels";
import { command, complain } from "../shell/Toast";
import { bytes } from "../shell/wording";

export const resumePanel: Panel = { title: "Resume a survey", Body };

interface Stored {
  name: string;
  folder: string;
  modified: string;
  bytes: number;
}

function Body() {
  const stored = useSignal<Stored[] | undefined>(undefined);
  useEffect(() => void query<{ surveys: Stored[] }>({ type: "surveys" }).then(({ surveys }) => (stored.value = surveys), complain), []);
  if (!stored.value?.length) return <p class="muted">{stored.value ? "The laptop has no stored surveys." : "Looking for surveys…"}</p>;
  return (
    <div class="group">
      {stored.value.map(({ name, folder, modified, bytes: size }) => (
        <div class="card stored-survey" key={folder}>
          <strong>{name}</strong>
          <span class="muted">
            {new Date(modified).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}, {bytes(size)}
          </span>
          <CommandButton onClick={() => command({ type: "resume", folder }, closePanel)}>Resume</CommandButton>
        </div>
      ))}
    </div>
  );
}
