// Joins the page to the server: news comes in by one long poll, and actions go out as posts.

import { Composer } from "../parts/composer.js";
import { byId, element, sleep } from "../parts/dom.js";
import { MessageList } from "../parts/messages.js";
import { PeopleList } from "./people.js";

// While thousands of notices go out, this keeps the page to a few redraws a second.
const PAUSE_MS = 60;
const TOAST_MS = 3500;

const seen = { people: -1, chat: -1 };
let me = Number(sessionStorage.getItem("me"));
let bot = null;
let invitations = [];
let poll = new AbortController();
let toastTimer, typingTimer;

const people = new PeopleList(become);
const messages = new MessageList({ send, tap, follow });
const composer = new Composer({ send, sendFile });

async function post(path, body = {}) {
  const response = await fetch(`/page/people${path}`, {
    method: "POST",
    body: body instanceof File ? body : JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function send(text) {
  byId("scroller").scrollTop = 0;
  return post(`/${me}/send`, { text });
}

function sendFile(file) {
  byId("scroller").scrollTop = 0;
  return post(`/${me}/file?${new URLSearchParams({ name: file.name })}`, file);
}

async function tap(message, data) {
  const { answered, text, alert } = await post(`/${me}/tap`, { message, data });
  if (!answered) toast("The bot did not answer.");
  else if (text && alert) {
    byId("alert-text").textContent = text;
    byId("alert").showModal();
  } else if (text) toast(text);
}

/** A link to the bot stays in the sandbox. Any other opens in a new tab. */
function follow(event, url) {
  if (!new RegExp(`^https://t\\.me/${bot.username}(\\?|$)`, "i").test(url)) return;
  event.preventDefault();
  askWho(url);
}

/** Offers to add a person, who opens `link` or else one of the sandbox's invitations. */
function askWho(link) {
  const way = (label, className, onclick) => element("button", { className, onclick }, label);
  const join = (link) => async () => {
    if (!byId("new-name").checkValidity()) return;
    become((await post("", { name: byId("new-name").value })).id);
    if (link) await post(`/${me}/open`, { link });
  };
  const ways = link
    ? [way("Open as this new person", "primary", join(link))]
    : invitations.map(([label, link]) => way(label, "primary", join(link)));
  if (link) {
    const open = () => post(`/${me}/open`, { link });
    const asMe = way(`Open as ${people.all.get(me).name}`, "quiet", open);
    ways.push(Object.assign(asMe, { formNoValidate: true }));
  } else if (ways.length) ways.push(way("Add with no invitation", "quiet", join(null)));
  else ways.push(way("Add", "primary", join(null)));
  byId("join-title").textContent = link ? "Who opens this link?" : "Add a person";
  byId("ways").replaceChildren(...ways);
  byId("new-name").value = "";
  byId("join").showModal();
}

function become(id) {
  me = id;
  sessionStorage.setItem("me", id);
  seen.chat = -1;
  poll.abort();
  messages.update({ order: [], changed: [] });
  composer.clear();
  byId("scroller").scrollTop = 0;
  document.body.classList.remove("choosing");
  composer.focus();
}

function toast(text) {
  Object.assign(byId("toast"), { textContent: text, hidden: false });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (byId("toast").hidden = true), TOAST_MS);
}

function show(news) {
  ({ bot, invitations } = news);
  me = news.chat?.id ?? 0;
  people.update(news.people, me);
  byId("bot-name").textContent = bot.first_name;
  if (!news.chat) {
    byId("status").textContent = "Add a person to begin";
    return;
  }
  const { name, state } = people.all.get(me);
  messages.update(news.chat);
  composer.offer(news.chat.commands);
  const isMailbox = (byId("composer").hidden = state === "mailbox");
  if (isMailbox) byId("bot-name").textContent = "E-mail";
  byId("empty").hidden = isMailbox || news.chat.order.length > 0;
  byId("status").textContent = isMailbox ? `The mailbox of ${name}` : `You are ${name}`;
  byId("block").hidden = state !== "open" && state !== "blocked";
  byId("block").textContent = state === "blocked" ? "Unblock" : "Block bot";
  byId("block").onclick = () => post(`/${me}/${state === "blocked" ? "unblock" : "block"}`);

  const others = [...people.all.values()].filter(({ id, unread }) => unread && id !== me).length;
  Object.assign(byId("others-unread"), { textContent: others, hidden: !others });

  const typing = byId("bot-name").classList;
  typing.toggle("typing", news.chat.typing_seconds > 0);
  clearTimeout(typingTimer);
  typingTimer = setTimeout(() => typing.remove("typing"), news.chat.typing_seconds * 1000);
  markRead();
}

function markRead() {
  const looking = !document.hidden && byId("scroller").checkVisibility();
  if (looking && people.all.get(me)?.unread) post(`/${me}/read`);
}

async function listen() {
  for (;;) {
    poll = new AbortController();
    try {
      const query = new URLSearchParams({ ...seen, me });
      const news = await (await fetch(`/page/news?${query}`, { signal: poll.signal })).json();
      seen.people = seen.chat = news.revision;
      show(news);
      await sleep(PAUSE_MS);
    } catch (error) {
      if (!poll.signal.aborted) return waitForRestart(error);
    }
  }
}

/** A sandbox that comes back has new people and messages, so the page starts afresh. */
async function waitForRestart(error) {
  console.warn(error);
  byId("status").textContent = "The sandbox has stopped. Waiting for it…";
  do await sleep(2000);
  while (!(await fetch("/").catch(() => null))?.ok);
  location.reload();
}

byId("add").onclick = () => askWho(null);
byId("start").onclick = () => send("/start");
byId("back").onclick = () => document.body.classList.add("choosing");
byId("viewer").onclick = () => byId("viewer").close();
document.onvisibilitychange = markRead;
window.onunhandledrejection = ({ reason }) => toast(reason.message);
composer.focus();
listen();
