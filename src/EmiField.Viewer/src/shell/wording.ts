/** Numbers and protocol words as the operator reads them. */

const UNKNOWN = "–";

const NAMES: Record<string, string> = { inphase: "In-phase", "rtk-fixed": "RTK fixed", "rtk-float": "RTK float", none: "None" };

/** `calibration-line` becomes "Calibration line". */
export function title(word: string): string {
  return NAMES[word] ?? word.charAt(0).toUpperCase() + word.slice(1).replace(/[-_]/g, " ");
}

export function fixed(value: number | null | undefined, decimals: number, unit = ""): string {
  if (value == null || !Number.isFinite(value)) return UNKNOWN;
  const joint = unit.startsWith("10") ? " × " : unit === "" || unit === "°" ? "" : " ";
  return Number(value.toFixed(decimals)).toFixed(decimals).replace("-", "−") + joint + unit;
}

/** Undefined for a value that is not known, so that it is left out of a list. */
export const known = (value: number | null | undefined, decimals: number, unit?: string) =>
  value == null ? undefined : fixed(value, decimals, unit);

/** `0.82 ± 0.03 m`. A value that was held has no error. */
export function withError(value: number | undefined, error: number | null | undefined, decimals: number, unit?: string) {
  return error && Number.isFinite(value) ? `${fixed(value, decimals)} ± ${fixed(error, decimals, unit)}` : known(value, decimals, unit);
}

/** The decimals that tell a hundred steps of a span apart. */
export const decimalsFor = (span: number) => (span > 0 ? Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(span) + 0.5))) : 0);

export const count = (value: number) => Math.round(value).toLocaleString("en").replaceAll(",", "\u202f");

export const area = (squareMetres: number) => (squareMetres < 10_000 ? `${count(squareMetres)} m²` : fixed(squareMetres / 1e4, 2, "ha"));

export const bytes = (size: number) => (size < 1e9 ? fixed(size / 1e6, 1, "MB") : fixed(size / 1e9, 1, "GB"));

export function duration(seconds: number): string {
  return seconds < 100 ? fixed(seconds, 0, "s") : seconds < 6000 ? fixed(seconds / 60, 0, "min") : fixed(seconds / 3600, 1, "h");
}

/** `4:05` or `9:30:12`. */
export function clock(seconds: number): string {
  const text = new Date(1000 * Math.floor(seconds)).toISOString().slice(11, 19);
  return text.replace(/^0(0:0?)?/, "");
}

/** Susceptibilities are shown in thousandths, as archaeologists quote them. */
export const shownUnit = (unit: string) => (unit === "SI" ? { factor: 1000, name: "10⁻³ SI" } : { factor: 1, name: unit });
