import { X } from "lucide-preact";
import { IconButton } from "../controls/Button";
import { closePanel, panel } from "./panels";

export function PanelFrame() {
  if (!panel.value) return null;
  const { title, Body, shape = "" } = panel.value;
  return (
    <aside class={`panel ${shape}`} aria-label={title} key={panel.value}>
      <header>
        <h2>{title}</h2>
        <IconButton icon={X} label="Close" onClick={closePanel} />
      </header>
      <div class="panel-body">
        <Body />
      </div>
    </aside>
  );
}
