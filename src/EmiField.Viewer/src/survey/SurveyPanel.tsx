import { Anchor, Download, Eraser, FilePlus, FolderOpen, MoveVertical, Ruler, Square, Undo2 } from "lucide-preact";
import { CommandButton, GuardedButton } from "../controls/Button";
import { Facts, Group } from "../controls/Group";
import { Age } from "../health/Age";
import { isReading, staleAge } from "../link/freshness";
import { manifest, state, status, track } from "../link/topics";
import { resumePanel } from "../setup/ResumePanel";
import { setupPanel } from "../setup/SetupPanel";
import { closePanel, openPanel, type Panel } from "../shell/panels";
import { command, tell } from "../shell/Toast";
import { area, bytes, count } from "../shell/wording";
import { heightsPanel } from "./HeightsPanel";
import { JobProgress } from "./JobProgress";

export const surveyPanel: Panel = { title: "Survey", Body };

function Body() {
  const { survey, replay, jobs } = status.value ?? {};
  const isRecording = state.value === "recording" || state.value === "paused";
  const isExporting = jobs?.some((job) => job.type === "export" && job.state === "running");
  return (
    <>
      {isReading.value && <FieldWork />}
      {!isRecording && !replay && (
        <div class="row">
          <CommandButton tone="primary" icon={FilePlus} onClick={() => openPanel(setupPanel)}>
            New survey
          </CommandButton>
          <CommandButton icon={FolderOpen} onClick={() => openPanel(resumePanel)}>
            Resume a survey
          </CommandButton>
        </div>
      )}
      {survey && (
        <Group heading="Results">
          <div class="row">
            <CommandButton icon={Download} disabled={isExporting || !(survey.folder ?? replay)} onClick={() => command({ type: "export" })}>
              Export
            </CommandButton>
            {isRecording && (
              <GuardedButton icon={Square} question="Tap again to finish" onClick={() => command({ type: "finish" })}>
                Finish
              </GuardedButton>
            )}
          </div>
          <JobProgress type="export" />
          <Age seconds={staleAge()} />
          <Facts
            facts={{
              Readings: count(survey.readings),
              Area: area(manifest.value.area_m2),
              Recorded: survey.recorded_bytes === undefined ? undefined : bytes(survey.recorded_bytes),
              Coordinates: manifest.value.crs,
              Folder: survey.folder,
            }}
          />
        </Group>
      )}
    </>
  );
}

function FieldWork() {
  const isBusy = !!status.value?.activity || state.value === "paused";
  const discard = () => command({ type: "discard" }, ({ line }: { line: number }) => tell(`Line ${line} is discarded.`));
  const restore = () => command({ type: "restore" }, () => tell("The line is restored."));
  return (
    <>
      <Group heading="Lines">
        <div class="row">
          <CommandButton icon={Eraser} onClick={discard}>
            Discard last line
          </CommandButton>
          <CommandButton icon={Undo2} disabled={track.value.discards === 0} onClick={restore}>
            Restore line
          </CommandButton>
        </div>
      </Group>
      <Group heading="Drift and calibration">
        <div class="row">
          <CommandButton icon={Ruler} disabled={isBusy} onClick={() => command({ type: "calibration-line" }, closePanel)}>
            Calibration line
          </CommandButton>
          <CommandButton icon={Anchor} disabled={isBusy} onClick={() => command({ type: "base-station" }, closePanel)}>
            Base station
          </CommandButton>
        </div>
        <CommandButton icon={MoveVertical} disabled={isBusy} onClick={() => openPanel(heightsPanel)}>
          Height calibration
        </CommandButton>
      </Group>
    </>
  );
}
