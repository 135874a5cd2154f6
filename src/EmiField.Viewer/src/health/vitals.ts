import { Activity, Footprints, HardDrive, LandPlot, Satellite, type LucideIcon } from "lucide-preact";
import { isOnTapes } from "../guidance/Tapes";
import { isReading, positionAge, staleAge } from "../link/freshness";
import type { Alarm, Device, Status } from "../link/protocol";
import { manifest } from "../link/topics";
import { area, bytes, duration, fixed, title } from "../shell/wording";

export interface Vital {
  icon: LucideIcon;
  name: string;
  value: string;
  tone: "good" | "warning" | "alarm" | "plain";
  /** Whether a narrow screen does without it. */
  minor?: boolean;
}

/** What the status bar shows. A stale value gives way to its age. */
export function vitalsOf(status: Status): Vital[] {
  const { devices, fix, position, disk } = status;
  const vitals: Vital[] = [];
  const add = (vital: Omit<Vital, "tone">, age: number | undefined, tone: Vital["tone"]) =>
    vitals.push(age === undefined ? { ...vital, tone } : { ...vital, value: `${duration(age)} ago`, tone: "alarm" });
  const toneOf = (concerns: (alarm: Alarm) => boolean, otherwise: Vital["tone"]) => status.alarms.find(concerns)?.level ?? otherwise;

  if (isReading.value) {
    for (const device of devices.filter((candidate) => candidate.rig)) {
      const tone = toneOf((alarm) => alarm.device === device.name, device.age_s == null ? "plain" : "good");
      const age = staleAge(tone === "alarm" ? (device.age_s ?? 0) : 0);
      add({ icon: Activity, name: device.name, value: condition(device, tone) }, age, tone);
    }
    const tone = toneOf((alarm) => alarm.code.endsWith("-fix"), fix ? "good" : "plain");
    add({ icon: Satellite, name: "Fix", value: isOnTapes.value ? "By marks" : title(fix?.quality ?? "none") }, staleAge(fix?.age_s), tone);
  }
  if (position && status.state !== "finished") {
    const vital = {
      icon: Footprints,
      name: position.line > 0 ? `Line ${position.line}` : "Speed",
      value: fixed(position.speed_m_s, 1, "m/s"),
    };
    add(
      vital,
      positionAge.value,
      toneOf((alarm) => alarm.code === "speed", "plain"),
    );
  }
  const still = staleAge();
  if (status.survey) add({ icon: LandPlot, name: "Area", value: area(manifest.value.area_m2), minor: isReading.value }, still, "plain");
  if (disk && isReading.value) {
    const tone = toneOf((alarm) => ["disk", "recording", "mirror"].includes(alarm.code), "plain");
    add({ icon: HardDrive, name: "Disk free", value: bytes(disk.free_bytes), minor: true }, still, tone);
  }
  return vitals;
}

function condition(device: Device, tone: Vital["tone"]): string {
  if (tone === "alarm") return device.connected ? "Fault" : "Unplugged";
  return device.age_s == null ? "Waiting" : device.supply_v == null ? "Reading" : fixed(device.supply_v, 1, "V");
}
