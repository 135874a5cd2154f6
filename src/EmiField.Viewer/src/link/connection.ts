import { signal } from "@preact/signals";
import mqtt, { type MqttClient } from "mqtt";
import type { Station } from "./protocol";

type Listener = (payload: Uint8Array) => void;

/** A socket that has been quiet this long is dead, whatever the browser says: the status comes four times a second. */
const DEAD_MS = 5000;
const RETRY_MS = 1000;

export const station = signal<Station | undefined>(undefined);
export const connected = signal(false);
/** Why the daemon turns this browser away. */
export const refusal = signal<string | undefined>(undefined);

const listeners = new Map<string, Set<Listener>>();
let client: MqttClient | undefined;
let prefix = "";

/** Follows a topic under the station's prefix, across reconnections. The only wildcard is a final `#`. Returns the way to stop. */
export function subscribe(filter: string, listener: Listener): () => void {
  const others = listeners.get(filter) ?? new Set();
  if (others.size === 0 && connected.peek()) client?.subscribe(prefix + filter);
  listeners.set(filter, others.add(listener));
  return () => {
    if (!others.delete(listener) || others.size > 0) return;
    listeners.delete(filter);
    if (connected.peek()) client?.unsubscribe(prefix + filter);
  };
}

export function subscribeToJson(topic: string, listener: (message: unknown) => void): () => void {
  const decoder = new TextDecoder();
  return subscribe(topic, (payload) => listener(JSON.parse(decoder.decode(payload))));
}

export function publish(topic: string, message: object): void {
  if (connected.peek()) client?.publish(prefix + topic, JSON.stringify(message));
}

export async function stayConnected(): Promise<never> {
  for (;;) {
    const found = await findStation().catch(() => undefined);
    if (found) await converse(found);
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

/** Asked before each connection, as the daemon may have come back under another name or with other secrets. */
async function findStation(): Promise<Station | undefined> {
  const response = await fetch("station", { signal: AbortSignal.timeout(DEAD_MS) });
  refusal.value = response.ok ? undefined : await response.text();
  return response.ok ? ((await response.json()) as Station) : undefined;
}

/** Ends when the connection does. */
function converse(found: Station): Promise<void> {
  station.value = found;
  prefix = `emifield/v1/${found.station}/`;
  const address = new URL("mqtt", location.href.replace(/^http/, "ws")).href;
  const own = (client = mqtt.connect(address, { reconnectPeriod: 0, resubscribe: false, timerVariant: "native" }));
  // Counted in ticks, so that a page that was itself held up does not blame the link.
  let quietTicks = 0;
  own.on("connect", () => {
    own.subscribe([...listeners.keys()].map((filter) => prefix + filter));
    connected.value = true;
  });
  own.on("message", (topic, payload) => {
    quietTicks = 0;
    deliver(topic.slice(prefix.length), payload);
  });
  return new Promise((resolve) => {
    const watchdog = setInterval(() => {
      if (++quietTicks * RETRY_MS > DEAD_MS) hangUp();
    }, RETRY_MS);
    own.on("close", hangUp).on("error", hangUp);

    function hangUp() {
      clearInterval(watchdog);
      connected.value = false;
      own.removeAllListeners().on("error", () => undefined);
      own.end(true);
      resolve();
    }
  });
}

function deliver(topic: string, payload: Uint8Array): void {
  for (const [filter, following] of [...listeners]) {
    if (filter === topic || (filter.endsWith("#") && topic.startsWith(filter.slice(0, -1))))
      for (const listener of [...following]) listener(payload);
  }
}
