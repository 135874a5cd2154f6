import { computed } from "@preact/signals";
import { refusal } from "../link/connection";
import { linkLost, silence } from "../link/freshness";
import type { Alarm } from "../link/protocol";
import { daemonStopped, status } from "../link/topics";
import { duration } from "../shell/wording";

/** The gravest first. With the link lost the daemon's own are old news, and that is the one alarm. */
export const alarms = computed((): Alarm[] =>
  linkLost.value ? [{ code: "link", level: "alarm", message: lossMessage() }] : (status.value?.alarms ?? []),
);

export const alarmKey = (alarm: Alarm) => `${alarm.code}/${alarm.device ?? ""}`;

function lossMessage(): string {
  if (refusal.value) return refusal.value;
  if (daemonStopped.value) return `EmiField stopped on the laptop ${duration(silence.value)} ago. Nothing is being recorded.`;
  return `No link to the laptop for ${duration(silence.value)}. This picture is frozen.`;
}
