import { signal } from "@preact/signals";
import { request } from "../link/commands";
import { connected, subscribe } from "../link/connection";
import { manifest } from "../link/topics";
import { holds, type Box } from "./grid";
import { decodeTile } from "./tile";
import { TileCache } from "./TileCache";

export interface Want {
  layers: string[];
  level: number;
  /** Columns and rows. */
  range: Box;
}

const TICK_MS = 50;
/** The daemon's limit for one command. It is also well under the broker's queue, so it serves for a whole round. */
const MOST_ASKED = 256;
const SAVED_S = 2;

/**
 * Keeps some tiles equal to the daemon's, by comparing them with the manifest and asking for the rest.
 * A wanted tile that is not held at all comes at once. All other traffic is rationed: when the allowance is spent the feed
 * unsubscribes, and later catches up with the newest revisions only.
 */
export class TileFeed {
  /** How many wanted tiles are missing or out of date. */
  readonly behind = signal(0);

  private cache = new TileCache();
  private readonly published = signal({ cache: this.cache });
  private want: Want | undefined;
  private epoch = 0;
  private changed = false;
  private allowanceBytes = 0;
  private asking = false;
  private restTicks = 0;
  private readonly subscriptions = new Map<string, () => void>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS);

  /** @param pushed Whether to listen between requests, which shows a change without waiting for the manifest. */
  constructor(
    private readonly bytesPerSecond: number,
    private readonly pushed: boolean,
  ) {}

  /** Whatever reads this is run again when a wanted tile has changed. */
  get tiles(): TileCache {
    return this.published.value.cache;
  }

  follow(want: Want | undefined): void {
    this.want = want;
  }

  close(): void {
    clearInterval(this.timer);
    this.listen(false);
  }

  private tick(): void {
    if (this.epoch !== manifest.peek().epoch) [this.epoch, this.cache, this.changed] = [manifest.peek().epoch, new TileCache(), true];
    this.allowanceBytes = Math.min(SAVED_S * this.bytesPerSecond, this.allowanceBytes + (this.bytesPerSecond * TICK_MS) / 1000);
    const lacking = this.lacking();
    const due = lacking.filter((tile) => !tile.held || this.allowanceBytes > 0).slice(0, MOST_ASKED);
    const asks = --this.restTicks < 0 && !this.asking && due.length > 0 && connected.peek();
    this.listen(asks || this.asking || (this.pushed && this.allowanceBytes > 0));
    if (asks) void this.ask(due);
    this.behind.value = lacking.length;
    if (this.changed) this.published.value = { cache: this.cache };
    this.changed = false;
  }

  /** Those that are not held at all come first, and then the oldest. */
  private lacking() {
    if (!this.want) return [];
    const { layers, level, range } = this.want;
    const listed = manifest.peek().tiles.filter(([column, row]) => holds(range, column, row));
    return layers
      .flatMap((layer) =>
        listed.flatMap(([column, row, revision]) => {
          const held = this.cache.get(layer, level, column, row)?.revision ?? 0;
          return held < revision ? [{ layer, column, row, held }] : [];
        }),
      )
      .sort((first, second) => first.held - second.held);
  }

  /** A reply follows its tiles. Whatever fails or is dropped is still lacking at a later tick. */
  private async ask(due: { layer: string; column: number; row: number }[]): Promise<void> {
    const layers = [...new Set(due.map((tile) => tile.layer))];
    this.asking = true;
    await Promise.allSettled(
      layers.map((layer) => {
        const tiles = due.filter((tile) => tile.layer === layer).map((tile) => [tile.column, tile.row]);
        return request({ type: "tiles", layer, level: this.want?.level, tiles }, 2000);
      }),
    );
    // A tick for each command keeps well under the broker's 50 a second.
    [this.asking, this.restTicks] = [false, layers.length];
  }

  private listen(on: boolean): void {
    const { layers = [], level = 0 } = (on ? this.want : undefined) ?? {};
    const filters = new Map(layers.map((layer) => [`tile/${layer}/${level}/#`, layer]));
    for (const [filter, stop] of this.subscriptions) if (!filters.has(filter) && this.subscriptions.delete(filter)) stop();
    for (const [filter, layer] of filters) {
      if (this.subscriptions.has(filter)) continue;
      const stop = subscribe(filter, (payload) => this.take(layer, level, payload));
      this.subscriptions.set(filter, stop);
    }
  }

  private take(layer: string, level: number, payload: Uint8Array): void {
    const tile = decodeTile(payload);
    if (tile?.epoch !== this.epoch) return;
    const isWanted = !!this.want && holds(this.want.range, tile.column, tile.row);
    if (!isWanted || this.cache.get(layer, level, tile.column, tile.row)) this.allowanceBytes -= payload.length;
    this.cache.put(layer, level, tile);
    this.changed ||= isWanted;
  }
}
