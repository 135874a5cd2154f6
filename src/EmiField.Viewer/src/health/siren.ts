import { computed, effect, signal } from "@preact/signals";
import { now } from "../link/freshness";
import { alarmKey, alarms } from "./alarms";

const ALARM_HERTZ = [988, 740, 988, 740];
const WARNING_HERTZ = [660];
const NOTE_S = 0.16;
const ALARM_REPEAT_MS = 2000;
/** A warning that comes and goes, such as tilt, is not heard more often. */
const WARNING_REST_MS = 15_000;

/** A browser plays nothing until the page has been touched. */
export const soundAllowed = signal(false);

const silenced = signal(new Set<string>());
const warnedAt = new Map<string, number>();
let audio: AudioContext | undefined;

export const isSounding = computed(() => alarms.value.some((alarm) => alarm.level === "alarm" && !silenced.value.has(alarmKey(alarm))));

/** Silences the present alarms. One that clears and comes back sounds again. */
export function silenceAlarms(): void {
  silenced.value = new Set(alarms.value.map(alarmKey));
}

export function soundAlarm(): void {
  play(ALARM_HERTZ);
  if (soundAllowed.peek() && "vibrate" in navigator) navigator.vibrate([200, 100, 200]);
}

export function armSiren(): void {
  document.addEventListener("click", allowSound, { capture: true });
  let soundedAt = 0;
  effect(() => {
    const standing = new Set(alarms.value.map(alarmKey));
    const kept = [...silenced.peek()].filter((key) => standing.has(key));
    if (kept.length < silenced.peek().size) silenced.value = new Set(kept);
  });
  effect(() => {
    const time = now.value;
    if (isSounding.value && time - soundedAt >= ALARM_REPEAT_MS) {
      soundedAt = time;
      soundAlarm();
    }
    for (const key of alarms.value.filter((alarm) => alarm.level === "warning").map(alarmKey)) {
      if (time - (warnedAt.get(key) ?? 0) > WARNING_REST_MS) play(WARNING_HERTZ);
      warnedAt.set(key, time);
    }
  });
}

function allowSound(): void {
  const context = (audio ??= new AudioContext());
  context.onstatechange = () => (soundAllowed.value = context.state === "running");
  void context.resume().then(() => (soundAllowed.value = true));
}

function play(notesHertz: number[]): void {
  if (!audio || !soundAllowed.peek()) return;
  for (const [index, frequency] of notesHertz.entries()) {
    const [note, start] = [new OscillatorNode(audio, { type: "square", frequency }), audio.currentTime + index * NOTE_S];
    note.connect(new GainNode(audio, { gain: 0.4 })).connect(audio.destination);
    note.start(start);
    note.stop(start + 0.9 * NOTE_S);
  }
}
