import { useSignal } from "@preact/signals";
import { Circle, Eye, RefreshCw } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { CommandButton } from "../controls/Button";
import { TextField } from "../controls/Fields";
import { Group } from "../controls/Group";
import { query } from "../link/commands";
import { status } from "../link/topics";
import { framing } from "../map/framing";
import { closePanel, type Panel } from "../shell/panels";
import { command, complain } from "../shell/Toast";
import { deviceOf, suggest, type Assignment, type Port, type PortOverview } from "./assignments";
import { PortCard } from "./PortCard";
import "./setup.css";

export const setupPanel: Panel = { title: "New survey", Body };

function Body() {
  const name = useSignal("");
  const overview = useSignal<PortOverview>({ ports: [], profiles: [] });
  const isListening = useSignal(true);
  const edited = useSignal<Record<string, Assignment>>({});
  const listen = async () => {
    isListening.value = true;
    await query<PortOverview>({ type: "ports" }).then((found) => (overview.value = found), complain);
    isListening.value = false;
  };
  useEffect(() => void listen(), []);

  const { ports, profiles } = overview.value;
  const assignmentOf = (port: Port) => edited.value[port.port] ?? suggest(port, profiles, status.peek()?.devices ?? []);
  const devices = ports.flatMap((port) => deviceOf(port, assignmentOf(port)) ?? []);
  const start = (type: string) =>
    command({ type, name: name.value.trim() || undefined, devices }, () => {
      framing.value = "survey";
      closePanel();
    });
  return (
    <>
      <TextField label="Survey name" value={name.value} maxLength={200} onChange={(text) => (name.value = text)} />
      <Group heading="Ports">
        {ports.map((port) => (
          <PortCard
            key={port.port}
            port={port}
            profiles={profiles}
            assignment={assignmentOf(port)}
            onChange={(assignment) => (edited.value = { ...edited.value, [port.port]: assignment })}
          />
        ))}
        {!isListening.value && ports.length === 0 && <p class="note warning">The laptop has no serial ports. Plug the adapters in.</p>}
        <CommandButton icon={RefreshCw} disabled={isListening.value} onClick={listen}>
          {isListening.value ? "Listening to the ports…" : "Listen again"}
        </CommandButton>
      </Group>
      <div class="row setup-actions">
        <CommandButton icon={Eye} disabled={devices.length === 0} onClick={() => start("monitor")}>
          Monitor only
        </CommandButton>
        <CommandButton tone="primary" icon={Circle} disabled={devices.length === 0} onClick={() => start("record")}>
          Start recording
        </CommandButton>
      </div>
    </>
  );
}
