// The list of people. Only the rows in view exist, so thousands scroll as smoothly as ten.

import { arrange, byId, element } from "./dom.js";

const ROW_HEIGHT = 60;
const HEADING_HEIGHT = 36;
const MARGIN = 300;
const STATES = {
  new: "Has not started the bot",
  blocked: "Has blocked the bot",
  deleted: "Deleted account",
};

const searchable = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

export class PeopleList {
  all = new Map();
  #chosen = null;
  #folded = new Set();
  #rows = [];
  #nodes = new Map();
  #onChoose;

  constructor(onChoose) {
    this.#onChoose = onChoose;
    byId("people").onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(byId("people"));
    byId("search").oninput = () => this.#filter();
    byId("only-unread").onclick = ({ target }) => {
      target.ariaPressed = target.ariaPressed !== "true";
      this.#filter();
    };
  }

  update(changed, chosen) {
    for (const person of changed) {
      this.all.set(person.id, { ...person, words: searchable(`${person.name} ${person.group}`) });
    }
    this.#chosen = chosen;
    this.#layOut();
  }

  #filter() {
    this.#folded.clear();
    byId("people").scrollTop = 0;
    this.#layOut();
  }

  #layOut() {
    const words = searchable(byId("search").value).split(/\s+/);
    const onlyUnread = byId("only-unread").ariaPressed === "true";
    const shown = [...this.all.values()].filter(
      (person) =>
        words.every((word) => person.words.includes(word)) &&
        (!onlyUnread || person.unread || person.id === this.#chosen),
    );
    let top = 0;
    this.#rows = [];
    for (const [group, members] of Map.groupBy(shown, (person) => person.group || "People")) {
      const folded = this.#folded.has(group);
      const unread = members.filter((person) => person.unread).length;
      this.#rows.push({ key: group, top, group, folded, unread, size: members.length });
      top += HEADING_HEIGHT;
      for (const person of folded ? [] : members) {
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
    const node = this.#nodes.get(row.key) ?? element("button");
    node.className = row.person ? "person" : "heading";
    node.style.top = `${row.top}px`;
    node.style.height = `${row.person ? ROW_HEIGHT : HEADING_HEIGHT}px`;
    if (row.person) {
      node.ariaCurrent = row.key === this.#chosen;
      node.onclick = () => this.#onChoose(row.key);
      node.replaceChildren(...personParts(row.person));
    } else {
      node.ariaExpanded = !row.folded;
      node.onclick = () => {
        if (!this.#folded.delete(row.group)) this.#folded.add(row.group);
        this.#layOut();
      };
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
