import { AlarmBanner } from "./health/AlarmBanner";
import { StatusBar } from "./health/StatusBar";
import { linkLost } from "./link/freshness";
import { MapArea } from "./MapArea";
import { ActionBar } from "./shell/ActionBar";
import { PanelFrame } from "./shell/PanelFrame";
import "./shell/shell.css";
import { Toast } from "./shell/Toast";
import { ReplayBar } from "./survey/ReplayBar";

export function App() {
  return (
    <div class={`app ${linkLost.value ? "frozen" : ""}`}>
      <StatusBar />
      <AlarmBanner />
      <main>
        <MapArea />
        <PanelFrame />
        <Toast />
      </main>
      <ReplayBar />
      <ActionBar />
    </div>
  );
}
