import { computed } from "@preact/signals";
import { CommandButton } from "../controls/Button";
import { linkLost } from "../link/freshness";
import { manifest, position, state } from "../link/topics";
import { setupPanel } from "../setup/SetupPanel";
import { openPanel, panel } from "../shell/panels";

const isEmpty = computed(() => manifest.value.tiles.length === 0 && !position.value);

/** Says why the map is empty. */
export function Welcome() {
  if (!isEmpty.value || !state.value || linkLost.value || panel.value) return null;
  if (state.value !== "idle")
    return <p class="welcome floating">{state.value === "finished" ? "Nothing was mapped." : "Waiting for readings with a position."}</p>;
  return (
    <div class="welcome floating">
      <h2>Ready for a survey</h2>
      <p class="muted">Plug the instrument and the GNSS receiver into the laptop, and switch them on.</p>
      <CommandButton tone="primary" onClick={() => openPanel(setupPanel)}>
        Set up
      </CommandButton>
    </div>
  );
}
