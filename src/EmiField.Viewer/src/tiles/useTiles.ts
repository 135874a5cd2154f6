import { useSignalEffect } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { TileFeed, type Want } from "./TileFeed";

/** 0.4 Mbit/s, on top of the map's. */
const BYTES_PER_SECOND = 50_000;

/** Tiles for a panel, kept for as long as it is open. `want` is run again when a signal that it reads changes. */
export function useTiles(want: () => Want | undefined): TileFeed {
  const feed = useMemo(() => new TileFeed(BYTES_PER_SECOND, false), []);
  useSignalEffect(() => feed.follow(want()));
  useEffect(() => () => feed.close(), []);
  return feed;
}
