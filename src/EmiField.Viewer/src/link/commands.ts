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

const REPEAT_MS = 2000;

const waiting = new Map<string, (reply: Reply) => void>();

subscribeToJson("reply", (message) => waiting.get((message as Reply).id)?.(message as Reply));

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
      else settle({ id, ok: false, error: "The laptop has not answered. Check the link, and whether this was done." });
    }

    function settle(reply: Reply) {
      clearInterval(timer);
      waiting.delete(id);
      if (reply.ok) resolve(reply.result as Result);
      else reject(new Error(reply.error));
    }
  });
}
