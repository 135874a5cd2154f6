import { CommandButton } from "../controls/Button";
import { status } from "../link/topics";
import { command } from "../shell/Toast";

/** The latest job of a type: its progress while it runs, and then how it ended. */
export function JobProgress({ type }: { type: string }) {
  const job = status.value?.jobs.find((candidate) => candidate.type === type);
  if (!job || job.state === "cancelled") return null;
  if (job.state !== "running") return <p class={`note ${job.state === "done" ? "good" : "alarm"}`}>{job.message}</p>;
  return (
    <div class="card">
      {job.message}
      <progress value={job.progress} />
      <CommandButton onClick={() => command({ type: "cancel", job: job.id })}>Cancel</CommandButton>
    </div>
  );
}
