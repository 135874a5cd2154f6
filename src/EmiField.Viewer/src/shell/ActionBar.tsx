import { ChartSpline, ClipboardList, MapPin, Route, Settings, type LucideIcon } from "lucide-preact";
import { chartsPanel } from "../charts/ChartsPanel";
import { Button } from "../controls/Button";
import { guidePanel } from "../guidance/GuidePanel";
import { MainAction } from "../survey/MainAction";
import { markersPanel } from "../survey/MarkersPanel";
import { surveyPanel } from "../survey/SurveyPanel";
import { panel, togglePanel, type Panel } from "./panels";
import { tabletPanel } from "./TabletPanel";

const PANELS: [label: string, icon: LucideIcon, panel: Panel][] = [
  ["Marker", MapPin, markersPanel],
  ["Survey", ClipboardList, surveyPanel],
  ["Guide", Route, guidePanel],
  ["Charts", ChartSpline, chartsPanel],
  ["Tablet", Settings, tabletPanel],
];

export function ActionBar() {
  return (
    <nav class="action-bar">
      <MainAction />
      {PANELS.map(([label, icon, opened]) => (
        <Button icon={icon} pressed={panel.value === opened} onClick={() => togglePanel(opened)}>
          {label}
        </Button>
      ))}
    </nav>
  );
}
