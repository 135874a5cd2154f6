/** The messages of docs/mqtt.md. */

export interface Place {
  easting: number;
  northing: number;
}

export type Rig = Record<string, unknown>;

export interface Device {
  name: string;
  profile: string;
  port?: string;
  rig?: Rig;
  connected: boolean;
  problem?: string;
  age_s?: number | null;
  good_frames: number;
  damaged_frames: number;
  supply_v?: number | null;
  temperature_c?: number | null;
  pitch_deg?: number | null;
  roll_deg?: number | null;
  calibrated?: string;
}

export interface Alarm {
  code: string;
  level: "alarm" | "warning";
  message: string;
  device?: string;
}

export interface Job {
  id: string;
  type: string;
  state: "running" | "done" | "failed" | "cancelled";
  progress: number;
  message: string;
}

export interface Status {
  state: "idle" | "monitoring" | "recording" | "paused" | "finished" | "replaying";
  run: number;
  survey?: { name?: string; folder?: string; readings: number; recorded_bytes?: number };
  devices: Device[];
  fix?: { quality: string; age_s: number; satellites?: number; hdop?: number | null; latitude?: number | null; longitude?: number | null };
  position?: Place & { heading_deg: number | null; speed_m_s: number; line: number };
  activity?: { type: string; height_m?: number; seconds: number };
  heights_m: number[];
  disk?: { free_bytes: number };
  replay?: { position_s: number; duration_s: number; speed: number; paused: boolean };
  processing: { waiting_tiles: number; settled: boolean };
  jobs: Job[];
  alarms: Alarm[];
}

export interface Sounding {
  time: number;
  easting: number | null;
  northing: number | null;
  channels: Record<string, Record<string, number | null>>;
}

export interface Grid extends Place {
  azimuth_deg: number;
  cell_m: number;
  tile_cells: number;
}

export interface Layer {
  name: string;
  kind: string;
  quantity: string;
  unit: string;
  channel?: string;
  top_m?: number;
  bottom_m?: number;
}

export interface Manifest {
  epoch: number;
  crs?: string;
  grid?: Grid;
  layers: Layer[];
  tiles: [column: number, row: number, revision: number][];
  volumes: { quantity: string; depth_of_investigation_m?: number }[];
  misfit: { channel: string; quantity: string; unit: string; rms?: number | null; error?: number | null }[];
  line_spacing_m?: number | null;
  area_m2: number;
  warnings: string[];
  layering?: Layering;
}

export interface GroundLayer {
  thickness_m?: number;
  conductivity_ms_m?: number;
  susceptibility_si?: number;
}

export interface LayeringSettings {
  maps?: boolean;
  layers?: GroundLayer[];
  lateral?: number;
  few_layers_m?: number[];
  constraint?: string;
  thin_channel?: string;
  thin_depths_m?: number[];
}

export interface Layering {
  settings: LayeringSettings;
  reference_profile?: GroundLayer[];
  susceptibility?: string;
  few_layer?: { misfit: number | null };
  thin_layer?: { deepest_m?: number | null };
}

export interface Guide {
  a: [number, number];
  b: [number, number];
  spacing_m: number;
}

export interface TrackPath {
  kind: string;
  line: number;
  points: number[];
}

export interface Track {
  paths: TrackPath[];
  markers: { easting: number | null; northing: number | null; time: number; note: string }[];
  guide?: Guide;
  discards: number;
}

export interface DriftCurve {
  device: string;
  channel: string;
  component: string;
  method: string;
  curve: [time: number, ppm: number][];
  points: [time: number, ppm: number][];
}

export interface PairingCode {
  url: string;
  svg: string;
}

/** The answer to `GET /station`. */
export interface Station {
  station: string;
  control: boolean;
  pairing?: { control: PairingCode; view: PairingCode };
}
