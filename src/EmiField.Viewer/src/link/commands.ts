import { connected, publish, subscribeToJson } from "./connection";

export interface Command {
  type: string;
  [key: string]: unknown;
}

interface Reply {
  id: string;
  ok: boolean;
  result?: unknown;
  error?: string;
}

class Unanswered extends Error {}

const REPEAT_MS = 2000;

const waiting = new Map<string, (reply: Reply) => void>();

subscribeToJson("reply", (message) => waiting.get((message as Reply).id)?.(message as Reply));

/** For a command that changes nothing, and so may wait for a link that has dropped. */
export async function query<Result>(command: Command): Promise<Result> {
  for (;;) {
    try {
      return await request<Result>(command);
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      await new Promise((resolve) => setTimeout(resolve, REPEAT_MS));
    }
  }
}

/** Repeats a command under one id until it is answered. None is kept for later: a late marker would mark the wrong place. */
export function request<Result>(command: Command, patienceMs = 20_000): Promise<Result> {
  // crypto.randomUUID needs HTTPS, which a field laptop does not have.
  const id = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const deadline = Date.now() + patienceMs;
  return new Promise((resolve, reject) => {
    const timer = setInterval(send, REPEAT_MS);
    waiting.set(id, settle);
    send();

    function send() {
      if (connected.peek() && Date.now() < deadline) publish("command", { ...command, id });
      else settle();
    }

    function settle(reply?: Reply) {
      clearInterval(timer);
      waiting.delete(id);
      if (!reply) reject(new Unanswered("The laptop has not answered. Check the link, and whether this was done."));
      else if (reply.ok) resolve(reply.result as Result);
      else reject(new Error(reply.error));
    }
  });
}
