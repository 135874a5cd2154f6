import { effect, useSignal, type Signal } from "@preact/signals";
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";

export interface Size {
  width: number;
  height: number;
}

/** Thirty frames a second are smooth enough, and spare the battery. */
const FRAME_MS = 30;

export function useSize(element: RefObject<HTMLElement>): Signal<Size> {
  const size = useSignal({ width: 0, height: 0 });
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry) size.value = { width: entry.contentRect.width, height: entry.contentRect.height };
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** A canvas that is drawn in CSS pixels, and again in a later frame whenever it is resized or a signal that `draw` read changes. */
export function useCanvas(draw: (context: CanvasRenderingContext2D, size: Size) => void) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  useEffect(() => {
    let [frame, drawnAt] = [requestAnimationFrame(paint), -Infinity];
    let forget: (() => void) | undefined;
    return () => {
      cancelAnimationFrame(frame);
      forget?.();
    };

    function paint(time: number) {
      if (time - drawnAt < FRAME_MS) {
        frame = requestAnimationFrame(paint);
        return;
      }
      drawnAt = time;
      forget?.();
      let runs = 0;
      forget = effect(() => {
        if (runs++ > 0) frame = requestAnimationFrame(paint);
        else if (size.value.width > 0 && canvas.current) redraw(canvas.current, size.value);
      });
    }

    function redraw(element: HTMLCanvasElement, { width, height }: Size) {
      const ratio = Math.min(devicePixelRatio, 2);
      const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
      if (element.width !== columns || element.height !== rows) [element.width, element.height] = [columns, rows];
      const context = element.getContext("2d");
      if (!context) return;
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      context.clearRect(0, 0, width, height);
      draw(context, { width, height });
    }
  }, []);
  return { canvas, size };
}
