// The box to type in, with its command menu and its paperclip.

import { arrange, byId, element } from "./dom.js";

export class Composer {
  #entries = [];
  #known = "";
  #menuOpen = false;
  #send;

  constructor({ send, sendFile }) {
    const text = byId("text");
    this.#send = (message) => {
      this.clear();
      return send(message);
    };
    byId("composer").onsubmit = (event) => {
      event.preventDefault();
      if (text.value.trim()) this.#send(text.value);
    };
    text.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      byId("composer").requestSubmit();
    };
    text.oninput = () => this.#showMenu(false);
    byId("scroller").onclick = () => this.#showMenu(false);
    byId("open-menu").onclick = () => this.#showMenu(!this.#menuOpen);

    const sendFiles = async (files) => {
      for (const file of [...files]) await sendFile(file);
    };
    byId("attach").onclick = () => byId("file").click();
    byId("file").onchange = ({ target }) => {
      sendFiles(target.files);
      target.value = "";
    };
    document.ondragover = (event) => event.preventDefault();
    document.ondrop = (event) => {
      event.preventDefault();
      sendFiles(event.dataTransfer.files);
    };
  }

  clear() {
    byId("text").value = "";
    this.#showMenu(false);
  }

  offer(commands) {
    if (JSON.stringify(commands) === this.#known) return;
    this.#known = JSON.stringify(commands);
    this.#entries = commands.map(([name, description]) =>
      element(
        "button",
        { type: "button", value: `/${name}`, onclick: () => this.#send(`/${name}`) },
        element("b", {}, `/${name}`),
        element("span", {}, description),
      ),
    );
    byId("open-menu").hidden = !commands.length;
    this.#showMenu(this.#menuOpen);
  }

  /** Open, it lists every command; closed, those that complete what has been typed. */
  #showMenu(open) {
    const typed = byId("text").value;
    const shown = this.#entries.filter(({ value }) => open || (typed && value.startsWith(typed)));
    this.#menuOpen = byId("open-menu").ariaExpanded = open;
    byId("menu").hidden = !shown.length;
    arrange(byId("menu"), shown);
  }
}
