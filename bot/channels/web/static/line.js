// What someone has done and the server has yet to store. It leaves in order, and outlives a reload.
// Each event has an id, by which the server knows a second copy.

import { patiently, post, Refused } from "./server.js";

const KEPT_MS = 24 * 3600_000; // the server remembers an id for longer

const newId = () =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((n) => n.toString(16).padStart(8, "0")).join("");

export class Line {
  waiting = [];
  #desk;
  #conversation;
  #hooks;
  #isSending = false;

  /** `hooks` has `changed()`, `trouble(text)` and `refused(event, error)`. */
  constructor(desk, hooks) {
    this.#desk = desk;
    this.#hooks = hooks;
    addEventListener("beforeunload", (event) => {
      if (this.waiting.some(({ file }) => file)) event.preventDefault();
    });
  }

  /** Takes up what an earlier page left unsent in this conversation. */
  open(conversation) {
    this.#conversation = conversation;
    const left = stored((storage) => Object.entries(storage)) ?? [];
    const events = left.filter(([key]) => key.startsWith("unsent ")).map(([, e]) => JSON.parse(e));
    for (const event of events.sort((a, b) => a.at - b.at)) {
      if (event.at < Date.now() - KEPT_MS) forget(event);
      else if (event.conversation === conversation) this.#join(event);
    }
  }

  /** Resolves once the server has it, or has refused it. */
  add(way, fields) {
    const event = { ...fields, way, id: newId(), conversation: this.#conversation, at: Date.now() };
    if (!event.file) stored((storage) => storage.setItem(`unsent ${event.id}`, JSON.stringify(event)));
    return this.#join(event);
  }

  clear() {
    this.waiting.splice(0).forEach(forget);
  }

  #join(event) {
    return new Promise((done) => {
      this.waiting.push({ ...event, done });
      this.#hooks.changed();
      this.#send();
    });
  }

  async #send() {
    if (this.#isSending) return;
    this.#isSending = true;
    while (this.waiting.length) {
      const [event] = this.waiting;
      try {
        await patiently(() => this.#post(event), this.#hooks.trouble);
      } catch (error) {
        this.#hooks.refused(event, error);
      }
      forget(event);
      this.waiting = this.waiting.filter((other) => other !== event);
      this.#hooks.changed();
      event.done();
    }
    this.#isSending = false;
  }

  async #post({ way, id, conversation, file, text, data, message }) {
    if (!file) return post(`${this.#desk}/${way}`, { id, conversation, text, data, message });
    const bytes = await file.arrayBuffer().catch(() => {
      throw new Refused(400, `${file.name} cannot be read.`);
    });
    const query = new URLSearchParams({ id, conversation, name: file.name });
    return post(`${this.#desk}/files?${query}`, new Blob([bytes]));
  }
}

function forget({ id }) {
  stored((storage) => storage.removeItem(`unsent ${id}`));
}

/** A private window may have no storage. The line then lasts as long as the page. */
function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
