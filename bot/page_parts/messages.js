// The messages of one chat, built from text and entities.

import { arrange, byId, element } from "./dom.js";

const TAGS = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
};
const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });
const CALENDAR = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });

export class MessageList {
  #nodes = new Map();
  #actions;

  /** `actions` has `send(text)`, `tap(messageId, data)` and `follow(event, url)`. */
  constructor(actions) {
    this.#actions = actions;
  }

  update({ order, changed }) {
    let refocus;
    for (const message of changed) {
      const [old, node] = [this.#nodes.get(message.id), this.#message(message)];
      if (old?.contains(document.activeElement)) refocus = successor(old, node);
      this.#nodes.set(message.id, node);
    }
    const known = order.filter((id) => this.#nodes.has(id));
    this.#nodes = new Map(known.map((id) => [id, this.#nodes.get(id)]));
    arrange(byId("messages"), [...this.#nodes.values()]);
    refocus?.focus({ preventScroll: true });
  }

  node(id) {
    return this.#nodes.get(id);
  }

  #message({ id, from_bot, date, text, entities, buttons, file }) {
    const bubble = element(
      "div",
      { className: "bubble" },
      file && attachment(file),
      element(
        "div",
        { className: "text" },
        element("span", { className: "spoken" }, from_bot ? "" : "You: "),
        ...this.#formatted(text, [...entities], 0, text.length),
        element("time", { ariaHidden: true }, date ? stamp(date) : "Sending…"),
      ),
    );
    const rows = buttons.map((row) =>
      element("div", { className: "keys" }, ...row.map((button) => this.#button(id, button))),
    );
    const className = from_bot ? "theirs" : "mine";
    return element("article", { className, tabIndex: -1 }, bubble, ...rows);
  }

  /** Takes from `entities`, which come outermost first, those that begin before `end`. */
  #formatted(text, entities, start, end) {
    const parts = [];
    while (entities.length && entities[0].offset < end) {
      const entity = entities.shift();
      const stop = Math.min(entity.offset + entity.length, end);
      const node = this.#entity(entity, text.substr(entity.offset, entity.length));
      node.append(...this.#formatted(text, entities, entity.offset, stop));
      parts.push(text.slice(start, entity.offset), node);
      start = stop;
    }
    return [...parts, text.slice(start, end)];
  }

  #entity({ type, url }, text) {
    switch (type) {
      case "bot_command":
        return element("a", {
          href: "#",
          onclick: (event) => {
            event.preventDefault();
            this.#actions.send(text);
          },
        });
      case "url":
        return this.#link(text.startsWith("http") ? text : `https://${text}`);
      case "text_link":
        return this.#link(url);
      case "spoiler":
        return element("span", { className: "spoiler", tabIndex: 0 });
      default:
        return element(TAGS[type] ?? "span");
    }
  }

  #link(url, ...children) {
    if (!/^https?:\/\//i.test(url)) return element("span", {}, ...children);
    const onclick = (event) => this.#actions.follow(event, url);
    return element("a", { href: url, target: "_blank", rel: "noreferrer", onclick }, ...children);
  }

  #button(messageId, { text, url, callback_data }) {
    if (url) return this.#link(url, text);
    const button = element("button", { title: text }, text);
    button.onclick = async () => {
      if (button.ariaBusy === "true") return;
      button.ariaBusy = true;
      await this.#actions.tap(messageId, callback_data).finally(() => (button.ariaBusy = false));
    };
    return button;
  }
}

function stamp(seconds) {
  const date = new Date(seconds * 1000);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? CLOCK.format(date) : `${CALENDAR.format(date)}, ${CLOCK.format(date)}`;
}

/** Where the keyboard goes when a message is redrawn: to the same button, or else to its start. */
function successor(old, node) {
  const bare = (button) => button.textContent.replace(/^[^\p{L}\p{N}]+/u, "");
  const label = bare(document.activeElement);
  return [...node.querySelectorAll("button")].find((button) => bare(button) === label) ?? node;
}

function attachment({ url, name, size, width, height, isPicture }) {
  const link = { href: url, target: "_blank" };
  if (width || isPicture) {
    const shape = width ? { width, height } : { loading: "lazy" };
    const picture = element("img", { src: url, alt: `Picture: ${name}`, ...shape });
    const onclick = (event) => {
      event.preventDefault();
      byId("viewed").src = url;
      byId("viewer").showModal();
      byId("viewer").scrollTop = 0;
    };
    return element("a", { ...link, className: "picture", onclick }, picture);
  }
  const kind = name.includes(".") ? name.split(".").pop().slice(0, 4) : "file";
  const amount = size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
  return element(
    "a",
    { ...link, className: "document" },
    element("span", { className: "avatar", ariaHidden: true }, kind),
    element("span", { className: "titles" }, element("b", {}, name), element("small", {}, amount)),
  );
}
