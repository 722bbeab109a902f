// The list of people. Only the rows in view exist, so thousands scroll as smoothly as ten.

import { arrange, byId, element, searchable } from "../parts/dom.js";

const ROW_HEIGHT = 60;
const HEADING_HEIGHT = 36;
const MARGIN = 300;
const STATES = {
  new: "Has not started the bot",
  blocked: "Has blocked the bot",
  deleted: "Deleted account",
};

export class PeopleList {
  all = new Map();
  #chosen = null;
  #group = null;
  #tabs = new Map();
  #rows = [];
  #nodes = new Map();
  #onChoose;

  constructor(onChoose) {
    this.#onChoose = onChoose;
    byId("people").onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(byId("people"));
    byId("search").oninput = () => this.#filter(null);
    byId("search").onkeydown = (event) => {
      const first = this.#rows.find((row) => row.person);
      if (event.key !== "Enter" || event.isComposing || !first) return;
      event.preventDefault();
      onChoose(first.key);
    };
    byId("only-unread").onclick = ({ target }) => {
      target.ariaPressed = target.ariaPressed !== "true";
      this.#filter(this.#group);
    };
  }

  update(changed, chosen) {
    for (const person of changed) {
      const group = person.group || "People";
      this.all.set(person.id, { ...person, group, words: searchable(`${person.name} ${group}`) });
    }
    const moved = chosen && chosen !== this.#chosen;
    this.#chosen = chosen;
    this.#layOut();
    if (moved) this.#reveal(chosen);
  }

  #reveal(id) {
    const row = () => this.#rows.find(({ key }) => key === id);
    if (!row()) {
      byId("search").value = "";
      this.#filter(null);
    }
    const list = byId("people");
    const below = row().top - list.scrollTop;
    if (below < -ROW_HEIGHT || below > list.clientHeight) list.scrollTop = row().top - ROW_HEIGHT;
  }

  #filter(group) {
    this.#group = group;
    byId("people").scrollTop = 0;
    this.#layOut();
  }

  #drawTabs() {
    const groups = [null, ...new Set([...this.all.values()].map((person) => person.group))];
    const tabs = groups.map((group) => {
      const onclick = () => this.#filter(group);
      const tab = this.#tabs.get(group) ?? element("button", { onclick }, group ?? "All");
      this.#tabs.set(group, tab);
      tab.ariaPressed = group === this.#group;
      return tab;
    });
    arrange(byId("groups"), groups.length > 2 ? tabs : []);
  }

  #layOut() {
    this.#drawTabs();
    const words = searchable(byId("search").value).split(/\s+/);
    const onlyUnread = byId("only-unread").ariaPressed === "true";
    const shown = [...this.all.values()].filter(
      (person) =>
        [null, person.group].includes(this.#group) &&
        words.every((word) => person.words.includes(word)) &&
        (!onlyUnread || person.unread || person.id === this.#chosen),
    );
    let top = 0;
    this.#rows = [];
    for (const [group, members] of Map.groupBy(shown, (person) => person.group)) {
      const unread = members.filter((person) => person.unread).length;
      this.#rows.push({ key: group, top, group, unread, size: members.length });
      top += HEADING_HEIGHT;
      for (const person of members) {
        this.#rows.push({ key: person.id, top, person });
        top += ROW_HEIGHT;
      }
    }
    byId("rows").style.height = `${top}px`;
    this.#draw();
  }

  #draw() {
    const { scrollTop, clientHeight } = byId("people");
    const inView = ({ top }) => top > scrollTop - MARGIN && top < scrollTop + clientHeight + MARGIN;
    this.#nodes = new Map(this.#rows.filter(inView).map((row) => [row.key, this.#node(row)]));
    arrange(byId("rows"), [...this.#nodes.values()]);
  }

  #node(row) {
    const node = this.#nodes.get(row.key) ?? element(row.person ? "button" : "div");
    node.className = row.person ? "person" : "heading";
    node.style.top = `${row.top}px`;
    node.style.height = `${row.person ? ROW_HEIGHT : HEADING_HEIGHT}px`;
    if (row.person) {
      node.ariaCurrent = row.key === this.#chosen;
      node.onclick = () => this.#onChoose(row.key);
      node.replaceChildren(...personParts(row.person));
    } else {
      const counts = row.unread ? `${row.unread} of ${row.size} with unread` : `${row.size}`;
      node.replaceChildren(element("b", {}, row.group), element("span", {}, counts));
    }
    return node;
  }
}

function personParts({ id, name, state, last, unread }) {
  const words = name.split(/\s+/).filter((word) => /^\p{L}/u.test(word) && !word.endsWith("."));
  const initials = words.slice(0, 2).map((word) => [...word][0]);
  const avatar = element("span", { className: "avatar", ariaHidden: true }, initials.join(""));
  avatar.style.background = `oklch(62% 0.13 ${((id % 360) * 47) % 360})`;
  const titles = element(
    "span",
    { className: "titles" },
    element("b", {}, name),
    element("small", {}, STATES[state] ?? last),
  );
  return [avatar, titles, ...(unread ? [element("span", { className: "badge" }, `${unread}`)] : [])];
}
