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
      this.focus();
      return send(message);
    };
    byId("composer").onsubmit = async (event) => {
      event.preventDefault();
      const typed = text.value;
      try {
        if (typed.trim()) await this.#send(typed);
      } catch (error) {
        text.value ||= typed;
        throw error;
      }
    };
    byId("composer").onkeydown = (event) => this.#steer(event);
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

  /** On a touch screen this would raise the keyboard over the chat. */
  focus() {
    if (matchMedia("(pointer: fine)").matches) byId("text").focus();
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

  /** While the menu shows, arrows move through it, Tab completes a command and Escape closes it. */
  #steer(event) {
    const entries = [...byId("menu").children];
    if (byId("menu").hidden) return;
    const at = entries.indexOf(document.activeElement);
    if (event.key === "ArrowDown") entries[(at + 1) % entries.length].focus();
    else if (event.key === "ArrowUp") entries.at(Math.max(at, 0) - 1).focus();
    else if (event.key === "Escape" || (event.key === "Tab" && !this.#menuOpen)) {
      if (event.key === "Tab") byId("text").value = `${entries[Math.max(at, 0)].value} `;
      this.#showMenu(false);
      byId("menu").hidden = true;
      byId("text").focus();
    } else return;
    event.preventDefault();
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
