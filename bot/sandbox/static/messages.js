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

export class MessageList {
  #nodes = new Map();
  #actions;

  /** `actions` has `send(text)`, `tap(messageId, data)` and `follow(event, url)`. */
  constructor(actions) {
    this.#actions = actions;
  }

  update({ order, changed }) {
    for (const message of changed) this.#nodes.set(message.id, this.#message(message));
    this.#nodes = new Map(order.map((id) => [id, this.#nodes.get(id)]));
    arrange(byId("messages"), [...this.#nodes.values()]);
  }

  #message({ id, from_bot, date, text, entities, buttons, file }) {
    const bubble = element(
      "div",
      { className: "bubble" },
      file && attachment(file),
      element(
        "div",
        { className: "text" },
        ...this.#formatted(text, [...entities], 0, text.length),
        element("time", {}, CLOCK.format(date * 1000)),
      ),
    );
    const rows = buttons.map((row) =>
      element("div", { className: "keys" }, ...row.map((button) => this.#button(id, button))),
    );
    return element("article", { className: from_bot ? "theirs" : "mine" }, bubble, ...rows);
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
      button.ariaBusy = true;
      await this.#actions.tap(messageId, callback_data).finally(() => (button.ariaBusy = false));
    };
    return button;
  }
}

function attachment({ url, name, size, width, height }) {
  const link = { href: url, target: "_blank" };
  if (width) {
    const picture = element("img", { src: url, alt: "Picture", width, height });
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
