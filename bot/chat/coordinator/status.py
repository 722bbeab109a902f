"""/status: where the drive stands, with a button for what comes next."""

from collections.abc import Iterator
from datetime import timedelta

from bot.chat.coordinator import waiting_decisions, wishes
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, MEND, PLAN, Who, button
from bot.chat.turn import Turn
from bot.drives.deciding import stages
from bot.drives.deciding.stages import Tally
from bot.drives.intake import encoding, merging
from bot.drives.message import Button, Message, Refusal, draft_button, lines, tap
from bot.drives.notices import undelivered
from bot.drives.queries import agenda, census, people
from bot.drives.queries.census import Census
from bot.drives.queries.people import Group
from bot.store.tables import Role, now
from rap_core.phrases import count, listed

PAGE = 16
UNDER_WAY = timedelta(hours=3)
ROLES: dict[Role, str] = {"candidate": "Candidates", "faculty": "Faculty"}
GROUPS: dict[Group, str] = {
    "waiting": "To approve",
    "unanswered": "Not answered",
    "unreachable": "Not in the chat",
    "untold": "Not told",
    "cannot": "Cannot come",
    "unconfirmed": "Not confirmed",
    "left_out": "Left out",
    "behind": "Scores owed",
}
ONCE_PUBLISHED: tuple[Group, ...] = ("cannot", "unconfirmed", "left_out")
TODAY = tap("Day by day", "today")
SET_UP = tap("Set up the drive", "setup")
ACTIONS: dict[Group, Button] = {
    "unanswered": tap("Remind them", "nudge"),
    "behind": tap("Remind them", "nudge"),
    "unreachable": tap("Invite them", "invite"),
    "untold": tap("Get their messages to forward", "forward"),
    "cannot": MEND,
    "left_out": draft_button("Try to place them", "repair"),
}


def overview(turn: Turn) -> Message:
    session, drive = turn.session, turn.drive
    counted, tally = census.census(session, drive), Tally.of(session, drive)
    shown = [g for g in GROUPS if drive.version or g not in ONCE_PUBLISHED]
    sizes = people.sizes_of(session, drive, shown)
    decisions = list(waiting_decisions.of(turn))
    advice, step = _next_step(turn, counted, tally, sizes)
    if decisions:
        advice, step = "see to what is marked ❗.", decisions[0][1]
    marked = (f"❗ {what}" for what, _ in decisions)
    facts = [*_facts(turn, counted), *stages.facts(session, drive, tally)]
    text = lines(*facts, *_troubles(turn, sizes), *marked, f"\nNext: {advice}")
    groups = [tap(f"{GROUPS[g]}: {n:,}", "group", g, 0) for g, n in sizes.items() if n]
    twins = only_if(merging.likely_pairs(session, drive), tap("Listed twice?", "twins"))
    own = only_if(turn.person, tap("My answers", "me"))
    steps = dict.fromkeys([step, *(button for _, button in decisions)])
    day = only_if(drive.version and TODAY not in steps, TODAY)
    others = rows([*groups, day, twins, wishes.status_button(turn), own, tap("More", "more")], 2)
    return Message(drive.config.name, text, [*rows(steps, 1), *others])


def _facts(turn: Turn, counted: Census) -> Iterator[str]:
    drive, slots = turn.drive, turn.drive.slots
    yield f"{turn.clock.days(slots)}, {count(len(slots), 'slot')}." if slots else "No days are set."
    for role, label in ROLES.items():
        active, answered = counted.active[role], counted.answered[role]
        so_far = f"{answered:,} of {active:,} have answered" if active else "none yet"
        yield f"{label}: {so_far}."
    if counted.withdrawn:
        yield f"Withdrawn: {counted.withdrawn:,}."
    if reading := encoding.under_way(turn.session, drive):
        yield "Reading statements and papers: {:,} of {:,}.".format(*reading)
    if not drive.survey_open:
        yield "The survey is closed."


def _troubles(turn: Turn, sizes: dict[Group, int]) -> Iterator[str]:
    for group, size in sizes.items():
        if size and not (group == "unreachable" and size == sizes["untold"]):
            names = people.some_names(turn.session, turn.drive, group, 3)
            yield f"{GROUPS[group]}: {listed(names, 3, size)}."
    if gaps := census.topics_without_faculty(turn.session, turn.drive):
        yield f"Wanted, but known to no faculty: {listed((f'“{gap}”' for gap in gaps), 5)}."
    if stuck := undelivered.stuck(turn.session):
        yield f"⚠️ {count(stuck, 'notice')} stuck for over ten minutes. I keep trying."


def _next_step(
    turn: Turn, counted: Census, tally: Tally, sizes: dict[Group, int]
) -> tuple[str, Button]:
    session, drive = turn.session, turn.drive
    has_people = bool(counted.active["candidate"] and counted.active["faculty"])
    if not has_people and not drive.slots:
        return "set the drive up. It takes a few minutes.", SET_UP
    if sizes["waiting"] and not (has_people and tally.published == tally.over > 0):
        return "approve the faculty who signed up.", tap("Approve faculty", "group", "waiting", 0)
    if not has_people:
        return "invite people, or send me a spreadsheet of them.", tap("Invite people", "invite")
    if drive.version:
        return _after_publishing(turn, tally, sizes)
    if deciding := stages.next_step(session, drive, tally):
        return deciding
    if drive.has_shortlist:
        return "draft a plan. Nobody is told until you publish it.", PLAN
    if not drive.slots:
        advice = "set the days, so that people can say when they are free."
        return advice, tap("Set the days", "ask", "time_zone", "calendar")
    if 0 < (places := len(drive.slots) * len(drive.config.rooms)) < counted.active["candidate"]:
        advice = f"have the applications read, since the rooms hold {count(places, 'interview')}."
        return f"{advice} To plan without that: /plan.", draft_button(
            "Plan reviews", "plan", "review"
        )
    advice = "draft a plan when enough have answered. Nobody is told until you publish it."
    return f"{advice} To have applications read first: /plan review.", PLAN


def _after_publishing(turn: Turn, tally: Tally, sizes: dict[Group, int]) -> tuple[str, Button]:
    deciding = stages.next_step(turn.session, turn.drive, tally)
    comes_first = deciding and (tally.published == tally.over or deciding[1] == stages.SHORTLIST)
    if turn.drive.is_outdated and not comes_first:
        return "answers have changed since the plan was made.", MEND
    if deciding:
        return deciding
    if sizes["untold"]:
        return "forward the messages that I could not deliver, if you have not.", ACTIONS["untold"]
    if agenda.between(turn.session, turn.drive, now() - UNDER_WAY, now() + UNDER_WAY):
        return "follow the interviews, room by room.", TODAY
    return "nothing, unless something changes.", tap("Someone is away", "away", 0)


@button("more", Who.COORDINATOR)
def more(turn: Turn) -> Message:
    drive = turn.drive
    buttons = [
        tap("Settings", "settings"),
        tap("Invite", "invite"),
        tap("Find someone", "find"),
        tap("Announce", "announce"),
        draft_button("Plan reviews", "repair" if drive.review_version else "plan", "review"),
        only_if(drive.review_version, tap("Review deadline", "deadline")),
        tap("Shortlist", "shortlist"),
        draft_button("Plan interviews", "plan"),
        only_if(drive.version, tap("Someone is away", "away", 0)),
        only_if(drive.version, tap("History", "history", 0)),
        only_if(drive.version, stages.RESULTS),
        tap("Export", "export"),
        only_if(drive.survey_open, tap("Close the survey", "survey", False)),
        only_if(not drive.survey_open, tap("Reopen the survey", "survey", True)),
        tap("New drive", "newdrive"),
        tap("‹ Back", "home"),
    ]
    return Message(drive.config.name, "What would you like to do?", rows(buttons, 2))


@button("survey", Who.COORDINATOR)
def open_survey(turn: Turn, is_open: bool) -> Message:
    turn.drive.survey_open = is_open
    if is_open:
        text = "People can sign up and change their answers."
        return Message("The survey is open", text, [[HOME]])
    text = "Nobody can sign up or change answers. They can still withdraw or ask for another time."
    return Message("The survey is closed", text, [[tap("Reopen it", "survey", True), HOME]])


@button("group", Who.COORDINATOR)
def group(turn: Turn, group: Group, number: int) -> Message:
    size = people.size_of(turn.session, turn.drive, group)
    page = Page(number, PAGE, size)
    shown = people.labels(people.members(turn.session, turn.drive, group, PAGE, page.offset))
    names = rows(tap(label, "card", person) for person, label in shown.items())
    action = ACTIONS.get(group) if size else None
    if group == "waiting" and 1 < size <= PAGE:
        action = tap("Approve them all", "approve_all", max(person.id for person in shown))
    last = rows([action, tap("‹ Back", "home")], 1)
    title = f"{GROUPS.get(group, group.capitalize())}: {size:,}"
    buttons = [*names, page.links("group", group), *last]
    return Message(title, "Tap a name for more." if size else "", buttons)


@button("forward", Who.COORDINATOR)
def forward(turn: Turn) -> Message:
    if not (file := undelivered.to_forward(turn.session)):
        raise Refusal("Everyone has been told.")
    return Message(text="These messages could not be delivered. Please forward them.", file=file)
