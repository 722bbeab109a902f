"""One's own interviews: the agenda, the calendar and the time zone."""

from itertools import groupby

from bot.chat.layout import Page, rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.notices import calendar_files, plan_notices
from bot.drives.queries import agenda, own_words
from bot.drives.queries.links import Links
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Interview, Person, now
from rap_core.model import Span
from rap_core.phrases import count, listed
from rap_core.times.clock_text import moment_text

PAGE = 8
GOOGLE_LINKS = 4
"""Links are long, and a message's buttons have little room."""


@command("agenda", Who.MEMBER, "Your interviews, with topics and panels")
def own_agenda(turn: Turn) -> Message:
    over = sum(interview.end <= now() for interview in agenda.interviews_of(turn.session, turn.me))
    return agenda_page(turn, turn.me, over // PAGE)


@button("agenda", Who.OWNER)
def agenda_page(turn: Turn, person: Person, number: int) -> Message:
    interviews = agenda.interviews_of(turn.session, person)
    back = HOME if person is turn.person else tap("‹ Back", "card", person)
    if not interviews:
        return Message(text="There is no interview yet. I will tell you of any.", buttons=[[back]])
    entries = agenda.appointments_of(turn.session, person)
    if person.role == "candidate" and person is turn.person:
        return plan_notices.plan_notice(turn.session, person, [], entries)
    page, parts = Page(number, PAGE, len(interviews)), []
    for day, held in groupby(page.of(interviews), key=lambda i: turn.clock.heading(i.span)):
        parts.append(f"🗓 {day}")
        for _, together in groupby(held, key=lambda i: (i.room, i.panel)):
            parts += _sitting(turn, person, list(together))
    own = plan_notices.answer_buttons(person, entries, details=False)
    if person.role == "faculty" and interviews[0].start <= now():
        own.append([tap("One did not take place", "which_missed", 0).below()])
    buttons = [page.links("agenda", person), *(own if person is turn.person else [[back]])]
    title = f"{person.name}: {count(len(interviews), 'interview')}"
    return Message(title, "\n" + "\n\n".join(parts), buttons)


def _sitting(turn: Turn, panelist: Person, held: list[Interview]) -> list[str]:
    """Where panels stand, the room and the fellows are given once for all who come before them."""
    fellows = listed(other.name for other in held[0].panel if other is not panelist)
    room, company = held[0].room, bool(fellows) and f"With {fellows}"
    if not turn.drive.config.standing:
        return [_details(turn, panelist, interview, room, company) for interview in held]
    hours = turn.clock.hours(Span(held[0].start, held[-1].end))
    heading = lines(f"📍 {room or 'Sitting'}, {hours}", company)
    return [heading, *(_details(turn, panelist, interview, "", False) for interview in held)]


def _details(
    turn: Turn, panelist: Person, interview: Interview, room: str, company: str | bool
) -> str:
    candidate = interview.candidate
    known = [*panelist.topics, *own_words.also_of(turn.session, panelist)]
    shared = "; ".join(topic.name for topic in candidate.topics if topic in known)
    statement = not shared and own_words.quoted(turn.session, candidate, 120)
    return lines(
        f"{turn.clock.hours(interview.span)}  {candidate.name}",
        room,
        statement or f"Shared topics: {shortened(shared, 150) or 'none'}",
        company,
        candidate.dossier,
    )


@button("calendar", Who.MEMBER)
def calendar(turn: Turn) -> Message | None:
    files = calendar_files.calendar_files(turn.session, turn.me)
    if not files:
        raise Refusal("You have no interview to add yet.")
    to_come = [i for i in agenda.interviews_of(turn.session, turn.me) if i.end > now()]
    links = [
        Button(
            f"Google Calendar: {turn.clock.brief(i.span)}",
            url=calendar_files.google_link(turn.me, i),
        )
        for i in to_come[:GOOGLE_LINKS]
    ]
    if Links.of(turn.session).web:
        links.append(tap("Subscribe, to follow every change", "feed").below())
    for file in files:
        if file.name == calendar_files.CANCELLED:
            turn.show(Message(text="Open this to remove what was cancelled.", file=file))
        else:
            text = "Open this to add it all. If an older entry stays in your calendar, delete it."
            turn.show(Message(text=text, buttons=rows(links, 1), file=file))
    return None


@command("timezone", Who.ANYONE, "See times in your own zone")
@button("timezone", Who.ANYONE)
def time_zone(turn: Turn) -> Message:
    if turn.text:
        return typed_zone(turn)
    turn.expect("timezone")
    text = f"By my clock for you, it is {moment_text(now(), turn.clock.own)}."
    is_elsewhere = ReaderClock.chosen_by(turn.account, turn.person)
    own = [tap("Use the institute's time", "institute_time")] if is_elsewhere else []
    return Message("Which city are you in?", f"{text}\nType a large city near you.", [own, [HOME]])


@typed("timezone", Who.ANYONE)
def typed_zone(turn: Turn) -> Message:
    from rap_core.files.typed import parse_zone

    try:
        answers.set_zone(turn.account, turn.person, parse_zone(turn.text))
    except ValueError as error:
        raise Refusal(str(error)) from None
    return _zone_saved(turn)


@button("institute_time", Who.ANYONE)
def institute_time(turn: Turn) -> Message:
    is_listed_elsewhere = turn.person and turn.person.time_zone
    zone = turn.drive.config.time_zone if is_listed_elsewhere else None
    answers.set_zone(turn.account, turn.person, zone)
    return _zone_saved(turn)


def _zone_saved(turn: Turn) -> Message:
    text = f"For you it is now {turn.clock.moment(now())}."
    title = f"Saved: {turn.account.time_zone or 'the institute’s time'}"
    return Message(title, text, [[tap("Continue", "home"), tap("Change it", "timezone")]])
