import type { Device, Rig } from "../link/protocol";

export interface Port {
  port: string;
  baud?: number;
  profile?: string;
  sample?: string;
  problem?: string;
}

export interface Profile {
  name: string;
  description?: string;
  instrument: boolean;
  magnetic?: boolean;
  usual_height_m?: number;
}

/** The result of the `ports` command. */
export interface PortOverview {
  ports: Port[];
  profiles: Profile[];
}

/** What a port is to be used for. With no profile it is left alone. */
export interface Assignment {
  profile?: Profile;
  name?: string;
  rig: Rig;
}

/** As the port was last used, or else as what it sends suggests. */
export function suggest(port: Port, profiles: Profile[], inUse: Device[]): Assignment {
  const device = inUse.find((candidate) => candidate.port?.replace(/@\d+$/, "") === port.port);
  const profile = profiles.find(({ name }) => name === (port.profile ?? device?.profile));
  const same = device?.profile === profile?.name ? device : undefined;
  return { profile, name: same?.name, rig: { height_m: profile?.usual_height_m, ...same?.rig } };
}

/** An entry of a command's `devices`. */
export function deviceOf({ port, baud }: Port, { profile, name, rig }: Assignment) {
  return profile && { profile: profile.name, port: baud ? `${port}@${baud}` : port, name, rig: profile.instrument ? rig : undefined };
}
