// The page that a link opens. Its secret follows the #, and nothing happens to it until a tap.

import { byId } from "../parts/dom.js";
import { OFFLINE, patiently, post, Refused } from "./server.js";

const STORED =
  "Your name, topics and free times are stored to plan interviews. Coordinators see them, and your panel sees your name and topics. You can erase them at any time.";
const ROLES = { candidate: "a candidate", faculty: "faculty" };

const [secret, purpose = ""] = location.hash.slice(1).split("~");
const knock = { secret, notice: Number(purpose) || null };

const WORDS = {
  personal: ({ name }) => [`This is the personal link of ${name}.`, `Continue as ${name}`, "If that is not you, please close this page and tell the coordinator."],
  coordinator: ({ name }) => [`This link signs you in as ${name}, a coordinator.`, "Continue", "It works once."],
  appointment: ({ asks_email }) => ["This link makes you a coordinator, who sees everything.", "Become a coordinator", `It works once.${asks_email ? " If you give an address, I write there when something waits for you." : ""}`],
  "sign-up": ({ role }) => [`Join as ${ROLES[role]}. If you were sent a link of your own, use that instead.`, "Join", STORED],
  confirmation: ({ name, role }) => [`Confirm your address, to join as ${ROLES[role]}.`, `Continue as ${name}`, "If you did not ask for this, close this page."],
};

async function enter() {
  const form = { name: byId("name").value, email: byId("email").value };
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const { desk } = await post("enter", { ...knock, ...form, zone });
  if (desk) return location.replace(desk === "own" ? "./" : purpose === "timetable" ? purpose : desk);
  history.replaceState(null, "", "open");
  const before = byId("about").textContent;
  showForm(false, `We have written to ${form.email}. Open the link in that e-mail to go on. If none comes, look in your spam folder.`);
  byId("again").onclick = () => showForm(true, before);
}

function showForm(isShown, about) {
  [byId("form").hidden, byId("again").hidden] = [!isShown, isShown];
  byId("about").textContent = about;
  if (isShown) byId("email").focus();
}

/** A link that worked only once is often opened again, in the browser that it signed in. */
async function offerTheConversation() {
  const isSignedInAt = (desk) => post(`${desk}/news`, { wait: false }).then(() => true, () => false);
  const href = (await isSignedInAt("own")) ? "./" : (await isSignedInAt("coordinator")) && "coordinator";
  if (href) Object.assign(byId("still-in"), { href, hidden: false });
}

function explain(error) {
  const advice = error instanceof Refused ? error.message : error.advice;
  byId("fault").textContent = advice || "There is no connection. Please try again.";
}

async function look() {
  const onTrouble = (text) => (byId("about").textContent = text || OFFLINE);
  const door = await patiently(() => post("look", knock), onTrouble).finally(() => (byId("about").textContent = ""));
  document.title = byId("drive").textContent = door.drive;
  const [about, label, remark] = WORDS[door.kind](door);
  byId("about").textContent = about;
  byId("enter").textContent = label;
  byId("remark").textContent = remark;
  const asksName = door.kind === "sign-up" || door.kind === "appointment";
  for (const [field, isAsked] of [["name", asksName], ["email", door.asks_email]]) {
    byId(`ask-${field}`).hidden = !isAsked;
    byId(field).required = isAsked;
  }
  if (door.kind === "appointment") byId("email").required = false;
  if (door.signed_in_at) await enter().catch(explain);
  byId("form").hidden = Boolean(door.signed_in_at) && !byId("fault").textContent;
}

byId("form").onsubmit = async (event) => {
  event.preventDefault();
  if (byId("enter").ariaBusy === "true") return;
  byId("enter").ariaBusy = true;
  byId("fault").textContent = "";
  await enter().catch(explain);
  byId("enter").ariaBusy = false;
};
onhashchange = () => location.reload();
if (secret) look().catch((error) => (explain(error), offerTheConversation()));
else location.replace("./");
