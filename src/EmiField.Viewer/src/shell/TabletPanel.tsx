import { useSignal } from "@preact/signals";
import { Maximize, Volume2 } from "lucide-preact";
import { Button } from "../controls/Button";
import { Choice } from "../controls/Choice";
import { Group } from "../controls/Group";
import { soundAlarm } from "../health/siren";
import { station } from "../link/connection";
import type { Station } from "../link/protocol";
import type { Panel } from "./panels";
import { theme } from "./theme";
import { staysAwake } from "./wakeLock";
import { title } from "./wording";

export const tabletPanel: Panel = { title: "Tablet", Body };

function Body() {
  const themes = (["daylight", "dark"] as const).map((name) => [name, title(name)] as const);
  const toggleFullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen());
  return (
    <>
      <Group heading="Screen">
        <Choice label="Theme" options={themes} value={theme.value} onChange={(name) => (theme.value = name)} />
        {document.fullscreenEnabled && (
          <Button icon={Maximize} onClick={toggleFullScreen}>
            Full screen
          </Button>
        )}
        {staysAwake.value ? (
          <p class="muted">The screen stays awake while this page is open.</p>
        ) : (
          <p class="note warning">This browser does not let the page keep the screen awake. Turn the tablet's screen timeout off.</p>
        )}
      </Group>
      <Group heading="Sound">
        <Button icon={Volume2} onClick={soundAlarm}>
          Test the alarm
        </Button>
      </Group>
      {station.value?.pairing && <Pairing codes={station.value.pairing} />}
    </>
  );
}

/** No code shows until one is asked for, as whoever sees it can use it. */
function Pairing({ codes }: { codes: NonNullable<Station["pairing"]> }) {
  const role = useSignal<keyof typeof codes | undefined>(undefined);
  const code = role.value && codes[role.value];
  return (
    <Group heading="Pair a tablet">
      <Choice<keyof typeof codes>
        label="Role"
        options={[
          ["control", "To control"],
          ["view", "To view only"],
        ]}
        value={role.value}
        onChange={(chosen) => (role.value = chosen)}
      />
      {code && <img class="pairing-code" src={code.svg} alt="Pairing code" />}
      {code && <p class="note">{code.url}</p>}
    </Group>
  );
}
