// Asking the server, on a connection that may fail at any moment.

import { sleep } from "../parts/dom.js";

const PATIENCE_MS = 35_000; // longer than a long poll
const LONGEST_REST_MS = 8000;
export const OFFLINE = "No connection. Trying again…";

/** The server's last word: to ask again would not help. */
export class Refused extends Error {
  constructor(status, text) {
    super(text);
    this.status = status;
  }
}

/** Throws Refused, or any other error if it is worth another try. */
export async function post(path, body, control = new AbortController()) {
  const isFile = body instanceof Blob;
  const timer = isFile || setTimeout(() => control.abort(), PATIENCE_MS);
  try {
    const request = { method: "POST", body: isFile ? body : JSON.stringify(body) };
    const response = await fetch(`api/${path}`, { ...request, signal: control.signal });
    if (response.ok) return await response.json();
    const isOurs = response.headers.get("Content-Type")?.startsWith("text/plain");
    const { status } = response;
    const text = isOurs ? await response.text() : "";
    if (status >= 500 || status === 429 || status === 408) {
      throw Object.assign(new Error(), { advice: text });
    }
    throw new Refused(status, text || (status === 413 ? "That is too large." : "That was refused."));
  } finally {
    clearTimeout(timer);
  }
}

/** Tries until there is an answer, and says meanwhile why there is none. */
export async function patiently(attempt, onTrouble) {
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof Refused) throw error;
      onTrouble(error.advice || OFFLINE);
      const rest = Math.min(300 * 2 ** failures, LONGEST_REST_MS) * (0.5 + Math.random() / 2);
      const online = new Promise((resolve) => addEventListener("online", resolve, { once: true }));
      await Promise.race([sleep(rest), online]);
    }
  }
}
