// The conversation: news comes in by a long poll, and what the person does goes out by the line.

import { Composer } from "../parts/composer.js";
import { byId, sleep } from "../parts/dom.js";
import { MessageList } from "../parts/messages.js";
import { Line } from "./line.js";
import { patiently, post } from "./server.js";

const MOST_FILE_BYTES = 20 * 2 ** 20;
const ANSWER_MS = 10_000;
const LINK_OR_COMMAND = /https?:\/\/[^\s<>"]*[^\s<>".,;:!?)]|\B\/(\w+)/g;
const LEAVING = {
  own: "Sign out on this device? Your own link brings you back.",
  coordinator: "Sign out on this device? To come back you need a link: send /web on another device, or ask whoever runs the bot.",
};

const page = location.pathname.split("/").pop();
const desk = page ? "coordinator" : "own";
const drawn = { after: 0, conversation: "" };
const titles = new Map();
let order = [];
let name = "";
let poll = new AbortController();
let hasTapped = false;
let announce;
let coming = new Promise((resolve) => (announce = resolve));
const nextNews = () => coming;

const line = new Line(desk, { changed: () => draw([]), trouble, refused });
const messages = new MessageList({ send, tap, follow() {} });
const composer = new Composer({ send, sendFile });

function send(text) {
  byId("scroller").scrollTop = 0;
  line.add("say", { text });
}

function sendFile(file) {
  byId("scroller").scrollTop = 0;
  if (file.size > MOST_FILE_BYTES) say(`${file.name} is over 20 MB, which is the most that I take.`);
  else line.add("file", { file });
}

/** The button stays busy until there is news, so that an impatient second tap does nothing. */
async function tap(message, data) {
  const answered = nextNews();
  hasTapped = true;
  await line.add("tap", { message, data });
  await Promise.race([answered, sleep(ANSWER_MS)]);
}

function say(text) {
  byId("alert-text").textContent = text;
  if (!byId("alert").open) byId("alert").showModal();
}

function trouble(text) {
  document.body.classList.toggle("offline", Boolean(text));
  const status = text || (desk === "own" ? name : `${name}, coordinator`);
  if (byId("status").textContent !== status) byId("status").textContent = status;
}

function refused(event, error) {
  if (error.status === 401) return signedOut(error.message);
  if (event.text) byId("text").value ||= event.text;
  say(error.message);
}

/** As the shared list of messages wants it. Only links and offered commands are ever made of a text. */
function shaped({ id, kind, date, title = "", text = "", buttons = [], commands = [], file }) {
  const whole = [title, text].filter(Boolean).join("\n");
  const found = [...whole.matchAll(LINK_OR_COMMAND)].filter(({ index }) => index >= title.length);
  const links = found.filter(([, command]) => !command || (kind === "bot" && commands.includes(command)));
  const isPicture = kind === "bot" && file?.name.endsWith(".png");
  return {
    id,
    date,
    from_bot: kind === "bot",
    text: whole,
    entities: [
      ...(title ? [{ type: "bold", offset: 0, length: title.length }] : []),
      ...links.map((link) => ({ type: link[1] ? "bot_command" : "url", offset: link.index, length: link[0].length })),
    ],
    buttons: buttons.map((row) => row.map(([text, callback_data, url]) => ({ text, callback_data, url }))),
    file: file && { ...file, url: `api/${desk}/files/${file.id}`, isPicture },
  };
}

function draw(changed) {
  const unsent = line.waiting.filter(({ way }) => way !== "tap");
  const fresh = unsent.filter(({ id }) => !messages.node(id));
  messages.update({
    order: [...order, ...unsent.map(({ id }) => id)],
    changed: [...changed, ...fresh.map(({ id, text, file }) => ({ id, text: text ?? file.name }))].map(shaped),
  });
}

function show(news) {
  const isFirst = !drawn.conversation;
  if (!isFirst && news.conversation !== drawn.conversation) return location.reload();
  if (news.drive) {
    name = news.name;
    document.title = byId("drive").textContent = news.drive;
  }
  const unheard = news.changed.filter(({ revision }) => !isFirst && revision > drawn.after);
  const asksAnew = ({ id, title }) => !messages.node(id) || (hasTapped && title !== titles.get(id));
  const newest = unheard.find((message) => message.kind === "bot" && asksAnew(message));
  for (const { id, title } of news.changed) titles.set(id, title);
  const wasAsked = hasTapped;
  const wasAtTheEnd = byId("scroller").scrollTop > -60;
  const hadTheKeyboard = byId("messages").contains(document.activeElement);
  order = news.order;
  draw(news.changed.filter(({ kind }) => kind !== "alert"));
  composer.offer(news.commands);
  Object.assign(drawn, { after: news.revision, conversation: news.conversation });
  if (newest && (wasAsked || wasAtTheEnd)) reveal(messages.node(newest.id), wasAsked && hadTheKeyboard);
  const alert = unheard.find(({ kind }) => kind === "alert");
  if (alert && !document.hidden) say(alert.text);
  hasTapped = false;
  announce();
  coming = new Promise((resolve) => (announce = resolve));
  if (isFirst) begin();
}

/** A long message is read from its top, and so is one that a tap has turned into another question. */
function reveal(node, withTheKeyboard) {
  byId("scroller").scrollTop = 0;
  if (node.getBoundingClientRect().top < byId("scroller").getBoundingClientRect().top) {
    node.scrollIntoView({ block: "start" });
  }
  if (withTheKeyboard) node.focus({ preventScroll: true });
}

async function begin() {
  byId("composer").hidden = byId("sign-out").hidden = false;
  line.open(drawn.conversation);
  if (byId("messages").lastChild) reveal(byId("messages").lastChild, false);
  if (desk === "own") return;
  const [href, textContent] = page === "timetable" ? ["coordinator", "Chat alone"] : ["timetable", "Timetable"];
  Object.assign(byId("other-page"), { href, textContent, hidden: false });
  if (page === "timetable") (await import("./timetable.js")).open({ tap, nextNews });
}

function signedOut(text) {
  Object.assign(byId("signed-out"), { textContent: text, hidden: false });
  for (const id of ["composer", "sign-out", "other-page", "scroller"]) byId(id).hidden = true;
  byId("board")?.remove();
  document.body.className = "";
  line.clear();
  order = [];
  draw([]);
  byId("status").textContent = "Signed out";
}

/** A tab that comes into view asks afresh, for the notices that wait until they are seen. */
async function ask() {
  for (;;) {
    const mine = (poll = new AbortController());
    const wait = !document.body.classList.contains("offline");
    try {
      return await post(`${desk}/news`, { ...drawn, looking: !document.hidden, wait }, mine);
    } catch (error) {
      if (!mine.isOutdated) throw error;
    }
  }
}

async function listen() {
  try {
    for (;;) {
      const news = await patiently(ask, trouble);
      if (news.revision) show(news);
      trouble("");
    }
  } catch (error) {
    const mayCoordinate = desk === "own" && !drawn.conversation;
    if (mayCoordinate && (await post("coordinator/news", { wait: false }).catch(() => null))) {
      return location.replace("coordinator");
    }
    signedOut(error.message);
  }
}

document.onvisibilitychange = () => Object.assign(poll, { isOutdated: true }).abort();
byId("viewer").onclick = () => byId("viewer").close();
byId("leaving-text").textContent = LEAVING[desk];
byId("sign-out").onclick = () => byId("leaving").showModal();
byId("leave").onclick = () =>
  post(`${desk}/sign-out`, {}).catch(() => say("You are still signed in: there is no connection."));
listen();
