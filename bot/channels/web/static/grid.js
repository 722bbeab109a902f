// One day of the timetable, as a table: rooms across, and time down.

import { element } from "../parts/dom.js";

const MOST_UPRIGHT = 6; // rooms; more are printed in landscape

/** Null for a day with nothing to show. */
export function dayTable({ heading, times }, view) {
  const rows = times.map(([start, hours]) => ({
    hours,
    interviews: view.byStart.get(start) ?? [],
    opening: view.openings.find((opening) => opening.start === start),
  }));
  const isUsed = ({ interviews, opening }) => interviews.length > 0 || Boolean(opening);
  if (!rows.some(isUsed)) return null;
  const columns = columnsOf(rows, view.rooms);
  const heads = columns.map(({ room, title }) => element("th", { scope: "col", title: room }, title ?? view.roomNames[room]));
  const date = heading.replace(/ \(.*/, ""); // in the corner, it stays in view and heads every page
  const table = element(
    "table",
    { className: columns.length > MOST_UPRIGHT ? "wide" : "" },
    element("caption", {}, heading, element("span", { className: "on-paper" }, view.caption)),
    element("thead", {}, element("tr", {}, element("th", { scope: "col" }, date), ...heads)),
    element("tbody", {}, ...rows.map((row) => tableRow(row, columns, heading, view, isUsed(row)))),
  );
  table.style.setProperty("--columns", columns.length);
  return table;
}

/** Interviews that have no room stand side by side, in as many columns as the fullest time needs. */
function columnsOf(rows, rooms) {
  const inRoom = (row, room) => row.interviews.filter((one) => one.room === room).length + (row.opening?.room === room);
  const width = (room) => Math.max(...rows.map((row) => inRoom(row, room)));
  const named = rooms.filter((room) => room && width(room)).map((room) => ({ room }));
  const roomless = Array.from({ length: width("") }, (_, place) => ({ room: "", place, title: `Panel ${place + 1}` }));
  return [...named, ...roomless];
}

function tableRow({ hours, interviews, opening }, columns, day, view, isUsed) {
  const cells = columns.map(({ room, place }) => {
    const here = interviews.filter((one) => one.room === room).map((one) => card(one, view));
    if (opening?.room === room) {
      const ariaLabel = `Move here: ${day}, ${hours}`;
      here.push(element("button", { className: "opening", ariaLabel, onclick: () => view.move(opening.action) }, "Move here"));
    }
    return element("td", {}, ...(room ? here : [here[place]]));
  });
  return element("tr", { className: isUsed ? "" : "free" }, element("th", { scope: "row" }, hours), ...cells);
}

function card(interview, view) {
  const { candidate, panel, change, remark } = interview;
  const name = (id, tag) => element(view.found?.has(id) ? "mark" : tag, {}, view.people.get(id).name);
  const classes = ["interview", change && "changed", view.isLit(interview) && "lit"];
  const button = element(
    "button",
    { className: classes.filter(Boolean).join(" "), ariaPressed: candidate === view.chosen, onclick: () => view.choose(candidate) },
    element("b", {}, name(candidate, "span")),
    element("span", { className: "panel" }, ...panel.map((id) => name(id, "span"))),
    change && element("em", {}, change),
    remark && element("i", {}, remark),
  );
  button.dataset.candidate = candidate;
  return button;
}
