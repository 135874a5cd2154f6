import { useSignal } from "@preact/signals";
import { MapPin } from "lucide-preact";
import { CommandButton } from "../controls/Button";
import { TextField } from "../controls/Fields";
import { Group } from "../controls/Group";
import { isReading } from "../link/freshness";
import { track } from "../link/topics";
import { closePanel, type Panel } from "../shell/panels";
import { command, tell } from "../shell/Toast";
import { fixed } from "../shell/wording";

export const markersPanel: Panel = { title: "Markers", Body };

/** One tap each, since gloves do not type. */
const USUAL_NOTES = ["Metal", "Obstacle", "Surface find", "Wet ground"];

function Body() {
  const note = useSignal("");
  const mark = (text: string) =>
    command({ type: "marker", note: text }, () => {
      closePanel();
      tell("Marked.");
    });
  return (
    <>
      {isReading.value ? (
        <Group heading="Mark this place">
          <div class="row">
            {USUAL_NOTES.map((usual) => (
              <CommandButton onClick={() => mark(usual)}>{usual}</CommandButton>
            ))}
          </div>
          <TextField label="Note" value={note.value} maxLength={2000} onChange={(text) => (note.value = text)} />
          <CommandButton tone="primary" icon={MapPin} onClick={() => mark(note.value)}>
            Mark here
          </CommandButton>
        </Group>
      ) : (
        <p class="muted">Places can be marked while a survey runs.</p>
      )}
      {track.value.markers.length > 0 && (
        <Group heading="Marked">
          {track.value.markers
            .map(({ note: text, easting, northing }, index) => (
              <div class="card">
                <strong>{text || `Marker ${index + 1}`}</strong>
                <span class="muted">
                  E {fixed(easting, 2)}, N {fixed(northing, 2)}
                </span>
              </div>
            ))
            .reverse()}
        </Group>
      )}
    </>
  );
}
