import { useSignalEffect } from "@preact/signals";
import { useEffect, useMemo } from "preact/hooks";
import { useCanvas } from "../controls/useCanvas";
import type { Place } from "../link/protocol";
import { inks } from "../shell/theme";
import { mapSize } from "./camera";
import { keepFramed } from "./framing";
import { gestures } from "./gestures";
import { mapFeed } from "./mapTiles";
import { panelOverlays } from "./overlays/useOverlay";
import { Pen, type Overlay } from "./Pen";
import { pick, picking } from "./picking";

interface Props {
  /** From the bottom up. */
  overlays: Overlay[];
  /** For a tap that no tool is waiting for. */
  onTap: (place: Place) => void;
}

export function MapCanvas({ overlays, onTap }: Props) {
  const { canvas, size } = useCanvas((context) => {
    const pen = new Pen(context, inks.value);
    for (const overlay of [...overlays, ...panelOverlays.value]) overlay(pen);
    if (picking.value?.first) pen.dot(picking.value.first, pen.inks.text);
  });
  const handlers = useMemo(
    () =>
      gestures((place) => {
        if (!pick(place)) onTap(place);
      }),
    [],
  );
  useSignalEffect(() => void (mapSize.value = size.value));
  useEffect(keepFramed, []);
  return <canvas ref={canvas} class="map-canvas" role="img" aria-label="Map" aria-busy={mapFeed.behind.value > 0} {...handlers} />;
}
