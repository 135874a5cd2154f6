import { Facts, Group } from "../controls/Group";
import { isReading, staleAge } from "../link/freshness";
import type { Device } from "../link/protocol";
import { manifest, status } from "../link/topics";
import type { Panel } from "../shell/panels";
import { bytes, count, known, title } from "../shell/wording";
import { Age } from "./Age";
import { alarms } from "./alarms";

export const healthPanel: Panel = { title: "Health", Body };

function Body() {
  const { devices = [], fix, disk, processing } = status.value ?? {};
  return (
    <>
      {alarms.value.map(({ level, message }) => (
        <p class={`note ${level}`}>{message}</p>
      ))}
      {devices.map((device) => (
        <DeviceHealth device={device} key={device.name} />
      ))}
      {fix && (
        <Group heading="Position">
          <Age seconds={staleAge(fix.age_s)} />
          <Facts
            facts={{
              Fix: title(fix.quality),
              Satellites: known(fix.satellites, 0),
              HDOP: known(fix.hdop, 1),
              Latitude: known(fix.latitude, 7, "°"),
              Longitude: known(fix.longitude, 7, "°"),
            }}
          />
        </Group>
      )}
      <Group heading="Laptop">
        <Age seconds={staleAge()} />
        <Facts facts={{ "Disk free": disk && bytes(disk.free_bytes), "Tiles waiting": processing && count(processing.waiting_tiles) }} />
        {manifest.value.warnings.map((warning) => (
          <p class="note">{warning}</p>
        ))}
      </Group>
    </>
  );
}

function DeviceHealth({ device }: { device: Device }) {
  return (
    <Group heading={device.name}>
      <Age seconds={staleAge(isReading.value ? (device.age_s ?? 0) : 0)} />
      <Facts
        facts={{
          Port: device.port,
          "Good frames": count(device.good_frames),
          "Damaged frames": count(device.damaged_frames),
          Battery: known(device.supply_v, 2, "V"),
          Temperature: known(device.temperature_c, 1, "°C"),
          Pitch: known(device.pitch_deg, 1, "°"),
          Roll: known(device.roll_deg, 1, "°"),
          Calibrated: device.rig && (device.calibrated?.slice(0, 10) ?? "No"),
        }}
      />
    </Group>
  );
}
