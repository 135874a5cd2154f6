import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { useSize } from "../controls/useCanvas";
import { font, inks, theme } from "../shell/theme";
import { clock } from "../shell/wording";

export interface Series {
  label: string;
  /** Shown beside the label. */
  value?: string;
  dots?: boolean;
}

/** Told apart with any colour vision, and strong enough for each theme's surface. */
const COLOURS = {
  daylight: ["#0a4fc4", "#c84b00", "#007a5a", "#a8328c", "#0b1219", "#8a6d00"],
  dark: ["#74b0ff", "#ffa04d", "#3fd6a8", "#f08ad6", "#eef2f6", "#f0e442"],
};

/** Values against the time of day. */
export function Chart({ series, data, unit }: { series: Series[]; data: uPlot.AlignedData; unit: string }) {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const size = useSize(holder).value;
  const [{ muted, line }, colours] = [inks.value, COLOURS[theme.value]];
  const colourOf = (index: number) => colours[index % colours.length];

  useEffect(() => {
    const axis = { stroke: muted, font: font(13), labelFont: font(13), grid: { stroke: line, width: 0.5 }, ticks: { show: false } };
    const options: uPlot.Options = {
      ...size,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false } },
      axes: [
        {
          ...axis,
          size: 26,
          space: 90,
          incrs: [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 7200],
          values: (_, times) => times.map(clock),
        },
        { ...axis, size: 52, label: unit, labelSize: 18 },
      ],
      series: [
        {},
        ...series.map(({ dots }, index): uPlot.Series => {
          const stroke = colourOf(index);
          return { stroke, width: dots ? 0 : 2, spanGaps: true, points: { show: !!dots, size: 6, fill: stroke } };
        }),
      ],
    };
    const made = (plot.current = new uPlot(options, data, holder.current ?? undefined));
    return () => made.destroy();
  }, [series.length, unit, colours]);
  useEffect(() => plot.current?.setSize(size), [size]);
  useEffect(() => plot.current?.setData(data), [data]);

  return (
    <>
      <div class="plot">
        <div ref={holder} />
      </div>
      <div class="chart-key">
        {series.map(({ label, value, dots }, index) => (
          <span>
            <i class={dots ? "dot" : ""} style={{ background: colourOf(index) }} />
            {label} <strong>{value}</strong>
          </span>
        ))}
      </div>
    </>
  );
}
