// The coordinator's live timetable. Whatever is chosen here is a button of the chat beside it.

import { byId, element, searchable, sleep } from "../parts/dom.js";
import { dayTable } from "./grid.js";
import { post, Refused } from "./server.js";

const REFRESH_MS = 2000;
const MOST_AT_ONCE = 600; // interviews; a larger plan is shown a day at a time
const MOST_NAMED = 6;
const ALL_DAYS = "";

let grid = null;
let people = new Map();
let wanted = null;
let chosen = null;
let openings = [];
let day = null;
let asking = 0;
let tap;

export async function open(chat) {
  tap = (data) => {
    showChat(true);
    return chat.tap(null, data);
  };
  document.head.append(element("link", { rel: "stylesheet", href: "static/timetable.css" }));
  document.body.classList.add("with-timetable");
  document.body.prepend(frame());
  onbeforeprint = () => draw(true);
  onafterprint = () => draw();
  while (byId("board")) {
    if (!document.hidden) await refresh();
    await Promise.race([sleep(REFRESH_MS), chat.nextNews()]);
  }
}

function frame() {
  const button = (id, text, onclick) => element("button", { id, className: "quiet", onclick }, text);
  const tools = element(
    "div",
    { id: "tools" },
    element("h2", { id: "board-title" }, "Timetable"),
    element("select", { id: "plan", ariaLabel: "Which plan", hidden: true, onchange: choosePlan }),
    element("select", { id: "day", ariaLabel: "Which day", hidden: true, onchange: chooseDay }),
    element("input", { id: "search", type: "search", placeholder: "Find a person", ariaLabel: "Find a person", oninput: search }),
    button("draft-actions", "Publish or discard…", () => tap(grid.draft_actions)),
    button("print", "Print", () => print()),
    button("toggle-chat", "Chat", () => showChat(!document.body.classList.contains("chatting"))),
  );
  const summary = element("p", { id: "summary" });
  summary.setAttribute("role", "status");
  const sheets = element("div", { id: "sheets", tabIndex: 0, ariaLabel: "Days" });
  sheets.setAttribute("role", "group");
  const onkeydown = ({ key }) => {
    if (key === "Escape" && chosen) choose(null);
  };
  return element("section", { id: "board", ariaLabel: "Timetable", onkeydown }, tools, summary, sheets);
}

function showChat(isShown) {
  document.body.classList.toggle("chatting", isShown);
  byId("toggle-chat").textContent = isShown ? "Hide chat" : "Chat";
}

/** A failure is left to the next round. The chat says when the connection or the sign-in has gone. */
async function refresh() {
  const mine = ++asking;
  const fresh = await post("coordinator/timetable", { plan: wanted, stamp: grid?.stamp }).catch(() => null);
  if (mine !== asking || !fresh?.plans || !byId("board")) return;
  const hasNewDraft = grid && fresh.plans[0]?.[0] && !grid.plans.some(([id]) => id === fresh.plans[0][0]);
  if (hasNewDraft && wanted !== null) {
    wanted = null;
    return refresh();
  }
  grid = fresh;
  people = new Map(grid.people.map(([id, name, more, action]) => [id, { id, name, action, words: searchable(`${name} ${more}`) }]));
  openings = [];
  draw();
  findOpenings();
}

function choosePlan() {
  wanted = Number(byId("plan").value);
  refresh();
}

function chooseDay() {
  day = byId("day").value;
  draw();
}

function choose(id) {
  [chosen, openings] = [id, []];
  draw();
  if (!id) return;
  tap(people.get(id).action);
  byId("sheets").querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest", inline: "nearest" });
  findOpenings();
}

async function findOpenings() {
  const [candidate, { shown, stamp }] = [chosen, grid];
  if (!people.has(candidate)) return;
  try {
    const found = await post("coordinator/openings", { plan: shown, candidate });
    if (candidate !== chosen || stamp !== grid.stamp) return;
    openings = Object.assign(found, { areKnown: true });
    draw();
  } catch (error) {
    byId("summary").textContent = error instanceof Refused ? error.message : "There is no connection.";
  }
}

/** Those whom the search names, or null if there is none. A whole name or id beats a part of one. */
function sought() {
  const typed = searchable(byId("search").value).trim();
  if (!typed) return null;
  const words = typed.split(/\s+/);
  const found = [...people.values()].filter((person) => words.every((word) => person.words.includes(word)));
  const exact = found.filter((person) => ` ${person.words} `.includes(` ${typed} `));
  return new Set((exact.length ? exact : found).map(({ id }) => id));
}

const involves = (interview, ids) => ids.has(interview.candidate) || interview.panel.some((id) => ids.has(id));

function search() {
  if (!grid) return;
  const found = sought();
  const starts = new Set(grid.interviews.filter((one) => found && involves(one, found)).map(({ start }) => start));
  const days = grid.days.filter(({ times }) => times.some(([start]) => starts.has(start)));
  if (days.length && shownDay() !== ALL_DAYS && !days.some(({ heading }) => heading === shownDay())) day = days[0].heading;
  [chosen, openings] = [null, []];
  draw();
  document.querySelector("#sheets .lit")?.scrollIntoView({ block: "center", inline: "nearest" });
}

function shownDay() {
  if (day === ALL_DAYS || grid.days.some(({ heading }) => heading === day)) return day;
  return grid.interviews.length > MOST_AT_ONCE ? grid.days[0].heading : ALL_DAYS;
}

function offer(select, options, value) {
  const key = JSON.stringify(options);
  if (select.dataset.key !== key) select.replaceChildren(...options.map(([value, text]) => element("option", { value }, text)));
  Object.assign(select, { value, hidden: options.length < 2 }).dataset.key = key;
}

function draw(forPaper = false) {
  if (!grid || !byId("board")) return;
  const found = sought();
  const plan = grid.plans.find(([id]) => id === grid.shown)?.[1];
  offer(byId("plan"), grid.plans, grid.shown);
  const days = grid.days.map(({ heading }) => [heading, heading]);
  offer(byId("day"), days.length > 1 && plan ? [[ALL_DAYS, "All days"], ...days] : [], shownDay());
  byId("board-title").textContent = plan ?? "Timetable";
  byId("board-title").classList.toggle("spoken", !byId("plan").hidden);
  byId("draft-actions").hidden = !grid.draft_actions;
  byId("summary").replaceChildren(...summary(found));

  const view = {
    people,
    chosen: forPaper ? null : chosen,
    openings: forPaper ? [] : openings,
    rooms: grid.rooms,
    roomNames: grid.room_names,
    caption: `${document.title}: ${plan}`,
    byStart: new Map(),
    found,
    isLit: (interview) => found && involves(interview, found),
    choose: (id) => choose(id === chosen ? null : id),
    move: (action) => (choose(null), tap(action)),
  };
  for (const one of grid.interviews) view.byStart.set(one.start, [...(view.byStart.get(one.start) ?? []), one]);
  const shown = grid.days.filter(({ heading }) => [ALL_DAYS, heading].includes(shownDay()));
  const focused = document.activeElement?.dataset.candidate;
  byId("sheets").classList.toggle("searching", Boolean(found));
  byId("sheets").replaceChildren(...[unplaced(view), ...shown.map((one) => dayTable(one, view))].filter(Boolean));
  if (focused) byId("sheets").querySelector(`[data-candidate="${focused}"]`)?.focus({ preventScroll: true });
}

const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function summary(found) {
  if (!grid.plans.length) return ["There is no plan yet. Send /plan in the chat, and the draft appears here."];
  if (people.has(chosen)) {
    const where = openings.length ? `could move to ${count(openings.length, "other time")}, marked below.` : "has no other time that disturbs nobody.";
    return [`${people.get(chosen).name}${openings.areKnown ? ` ${where}` : ": looking for other times…"} Their actions are in the chat.`];
  }
  if (found) {
    if (!found.size) return ["Nobody has that name, id or address."];
    const named = [...found].slice(0, MOST_NAMED).map((id) => people.get(id));
    const cards = named.map(({ name, action }) => element("button", { className: "quiet", onclick: () => tap(action) }, name));
    const theirs = count(grid.interviews.filter((one) => involves(one, found)).length, "interview");
    return [`${theirs}, for `, ...cards, found.size > MOST_NAMED ? ` and ${found.size - MOST_NAMED} more` : ""];
  }
  const changed = grid.interviews.filter(({ change }) => change).length;
  const since = grid.changes_since ? ` ${changed} changed since version ${grid.changes_since}.` : "";
  return [`${count(grid.interviews.length, "interview")}.${since}${grid.shown ? " Nobody has been told of this draft." : ""}`];
}

function unplaced(view) {
  if (!grid.unplaced.length) return null;
  const rows = grid.unplaced.map(({ candidate, why }) => {
    const className = `quiet${view.found?.has(candidate) ? " lit" : ""}`;
    const name = element("button", { className, onclick: () => view.choose(candidate) }, people.get(candidate).name);
    name.dataset.candidate = candidate;
    return element("li", {}, name, why);
  });
  const wasOpen = byId("unplaced")?.open ?? rows.length <= MOST_NAMED;
  const open = wasOpen || grid.unplaced.some(({ candidate }) => view.found?.has(candidate));
  return element("details", { id: "unplaced", open }, element("summary", {}, `${rows.length} with no interview`), element("ul", {}, ...rows));
}
