"""Picking topics: by section, by typing part of a name, or from one's own words."""

import re
from collections.abc import Sequence

from sqlalchemy.orm import Session

from bot.chat.layout import Page, rows, ticked
from bot.chat.participant.questions import heading, refuse_if_closed, way_on
from bot.chat.routes import Who, asker, button, finishes, sent, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, setup, suggesting
from bot.drives.intake.setup import Listed
from bot.drives.message import Button, Message, lines, shortened, tap
from bot.drives.queries import people
from bot.drives.queues import jobs
from bot.store.tables import Job, Person, Topic

PAGE = 20
SECTIONS_A_PAGE = 24
LONGEST_SEARCH = 120
NONE_CLOSE = "I found no topic close to that. Try other words."
PREFIX = re.compile(r"(.+?)\s*(?::|->)\s+(?=\S)")
"""Some lists name the domain in each topic, as in "Robotics: Navigation"."""


@button("topics", Who.OWNER)
def sections(turn: Turn, person: Person, number: int) -> Message:
    grouped = _sections(turn)
    if not grouped:
        hint = "The coordinator has not listed any topics yet. Please come back later with /me."
        title = heading(turn, person, "topics", "Your research topics")
        return Message(title, hint, [way_on(person, "topics", "Go on")])
    if len(grouped) == 1:
        return _section(turn, person, next(iter(grouped.values()))[0].id)
    page, buttons = Page(number, SECTIONS_A_PAGE, len(grouped)), []
    theirs = {topic.id for topic in person.topics}
    for label, topics in page.of(list(grouped.items())):
        chosen = sum(topic.id in theirs for topic in topics)
        shown = f"{label} ✅ {chosen}" if chosen else label
        buttons.append(tap(shown, "section", person, topics[0].id, 0))
    mine = [tap("Untick some", "my_topics", person)] if person.topics else []
    choices = [*rows(buttons), page.links("topics", person), mine]
    return _screen(turn, person, "Tap a domain to see its topics.", choices)


@button("section", Who.OWNER)
def section(turn: Turn, person: Person, first: Topic, number: int) -> Message:
    return _section(turn, person, first.id, number)


def _section(turn: Turn, person: Person, topic_id: int, number: int | None = None) -> Message:
    """The section that holds this topic: this page of it, or else the topic's own."""
    grouped = _sections(turn)
    label, place = next(
        (label, place)
        for label, held in grouped.items()
        for place, topic in enumerate(held)
        if topic.id == topic_id
    )
    page = Page(place // PAGE if number is None else number, PAGE, len(grouped[label]))
    ticks = _ticks(person, page.of(grouped[label]), label)
    buttons = [*ticks, page.links("section", person, topic_id)]
    others = [tap("‹ Other domains", "topics", person, 0)] if len(grouped) > 1 else []
    hint = f"{label}: tick all that fit." if others else "Tick all that fit."
    return _screen(turn, person, hint, [*buttons, others])


@button("topic", Who.OWNER)
def tick(turn: Turn, person: Person, topic: Topic, chosen: bool, among_found: bool) -> Message:
    refuse_if_closed(turn, person)
    answers.set_topic(person, topic, chosen)
    found = turn.account.memo.get("topics", [])
    if among_found and topic.id in found:
        return _found(turn, person, found)
    return _section(turn, person, topic.id)


@button("my_topics", Who.OWNER)
def mine(turn: Turn, person: Person) -> Message:
    return _found(turn, person, [topic.id for topic in person.topics])


@typed("topics", Who.OWNER)
def from_words(turn: Turn, person: Person) -> Message | None:
    refuse_if_closed(turn, person)
    if found := _named(setup.topic_list(turn.session, turn.drive), turn.text):
        return _found(turn, person, [topic.id for topic in found])
    turn.expect("topics", person)
    turn.start("suggest", "Looking for topics", person=person.id, text=turn.text)
    return None


@sent("topics", Who.OWNER)
def from_document(turn: Turn, person: Person) -> None:
    refuse_if_closed(turn, person)
    turn.expect("topics", person)
    turn.start("suggest", "Reading your document", person=person.id, **turn.attachment())


@finishes("suggest", "words", suggesting.suggest)
def suggested(session: Session, job: Job, found: list[int] | str) -> None:
    turn, person = asker(session, job), session.get(Person, job.arguments["person"])
    if person is None:
        return
    awaiting = turn.account.awaiting  # they may have gone on to another question meanwhile
    if isinstance(found, list) and found:
        remark = "I have not kept the document." if "file_id" in job.arguments else ""
        screen = _found(turn, person, found)
    else:
        remark = found if isinstance(found, str) else NONE_CLOSE
        screen = sections(turn, person, 0)
    turn.account.awaiting = awaiting
    jobs.show(session, job, Message(screen.title, lines(remark, screen.text), screen.buttons))


def _found(turn: Turn, person: Person, ids: list[int]) -> Message:
    topics = [topic for id in ids[:PAGE] if (topic := turn.session.get(Topic, id))]
    turn.remember(topics=ids)
    more = f" These are the first {PAGE} of {len(ids)}." if len(ids) > PAGE else ""
    buttons = [*_ticks(person, topics), [tap("‹ All topics", "topics", person, 0)]]
    return _screen(turn, person, f"Tick those that fit.{more}", buttons)


def _screen(turn: Turn, person: Person, hint: str, buttons: list[list[Button]]) -> Message:
    refuse_if_closed(turn, person)
    turn.expect("topics", person)
    words = "paper titles" if person.role == "faculty" else "a few sentences"
    saved = "; ".join(topic.name for topic in person.topics)
    text = lines(
        hint,
        f"Or type part of a name or {words}, or send a CV.",
        bool(saved)
        and f"\n{'Suggested' if person.suggested else 'Saved'}: {shortened(saved, 1500)}",
    )
    title = heading(turn, person, "topics", "Your research topics")
    return Message(title, text, [*buttons, way_on(person, "topics")])


def _ticks(
    person: Person, topics: Sequence[Topic | Listed], within: str | None = None
) -> list[list[Button]]:
    theirs = {topic.id for topic in person.topics}

    def tick_for(topic: Topic | Listed) -> Button:
        prefix, chosen = PREFIX.match(topic.name), topic.id in theirs
        label = topic.name[prefix.end() :] if prefix and prefix[1] == within else topic.name
        return tap(ticked(label, chosen), "topic", person, topic.id, not chosen, within is None)

    return rows(map(tick_for, topics), 2 if all(len(t.name) <= 15 for t in topics) else 1)


def _sections(turn: Turn) -> dict[str, list[Listed]]:
    """By domain or, for a long list that has none, by the alphabet."""
    topics = setup.topic_list(turn.session, turn.drive)
    if len(topics) <= PAGE // 2 + 2:
        return {"": topics} if topics else {}
    grouped: dict[str, list[Listed]] = {}
    for topic in topics:
        prefix = PREFIX.match(topic.name)
        grouped.setdefault(topic.domain or (prefix[1] if prefix else ""), []).append(topic)
    loose = sorted(grouped.pop("", []), key=lambda topic: topic.name.casefold())
    if grouped and 0 < len(loose) <= PAGE:
        return grouped | {"Other topics": loose}
    for first in range(0, len(loose), PAGE):
        part = loose[first : first + PAGE]
        ends = " to ".join(shortened(topic.name, 16) for topic in (part[0], part[-1]))
        grouped[f"{first // PAGE + 1}. {ends}"] = part
    return grouped


def _named(topics: list[Listed], text: str) -> list[Listed]:
    """The topics named, if every part of the text is part of a name. "ML" is left to a worker."""
    parts = [people.spelling(part) for part in re.split(r"[,;\n]", text)]
    if len(text) > LONGEST_SEARCH or (text.isupper() and len(text) <= 4):
        return []
    names = {topic: f" {people.spelling(topic.name)} " for topic in topics}
    found: list[Listed] = []
    for part in filter(None, parts):
        words = [word if len(word) > 3 else f" {word}" for word in part.split()]
        holding = [topic for topic, name in names.items() if all(word in name for word in words)]
        if not holding:
            return []
        found += sorted(holding, key=lambda topic: len(topic.name))
    return list(dict.fromkeys(found))
