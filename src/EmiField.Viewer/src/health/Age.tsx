import { duration } from "../shell/wording";

/** Heads values that are stale. */
export function Age({ seconds }: { seconds: number | undefined }) {
  return seconds === undefined ? null : <p class="note alarm">Last heard {duration(seconds)} ago</p>;
}
