"""Picking topics: by section, by typing their names, or from one's own words."""

from dataclasses import replace
from typing import Any

from sqlalchemy.orm import Session

from bot.chat.participant import asking, own_words
from bot.chat.participant.topic_screens import Picker
from bot.chat.routes import HOME, STALE, Who, asker, button, finishes, sent, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, expertise, setup, suggesting
from bot.drives.intake.suggesting import Found, Reading
from bot.drives.message import Button, Message, Refusal, lines
from bot.drives.queues import jobs
from bot.store.tables import Job, Person, Topic
from rap_core.sentences.clauses import is_sentence

NONE_CLOSE = "I found no topic close to that. Try other words."
MOST_WAITING = 5
"""A long paste arrives as several messages, and each is read."""


@button("topics", Who.OWNER)
def sections(turn: Turn, person: Person, number: int) -> Message:
    return Picker(turn, person).sections(number)


@button("section", Who.OWNER)
def section(turn: Turn, person: Person, first: Topic, number: int) -> Message:
    return Picker(turn, person).section(first.id, number)


@button("topic", Who.OWNER)
def tick(turn: Turn, person: Person, topic: Topic, chosen: bool, among_found: bool) -> Message:
    return _ticked(Picker(turn, person), topic, chosen, among_found)


@button("all_topics", Who.OWNER)
def tick_all(turn: Turn, person: Person, ids: str) -> Message:
    return _all_ticked(Picker(turn, person), ids)


@button("my_topics", Who.OWNER)
def mine(turn: Turn, person: Person) -> Message:
    return _chosen(Picker(turn, person))


@typed("topics", Who.OWNER)
def from_words(turn: Turn, person: Person) -> Message | None:
    return _searched(Picker(turn, person))


@sent("topics", Who.OWNER)
def from_document(turn: Turn, person: Person) -> None:
    _have_read(Picker(turn, person), "Reading your document", **turn.attachment())


@button("also_topics", Who.OWNER)
def also_sections(turn: Turn, person: Person, number: int) -> Message:
    return Picker(turn, person, also=True).sections(number)


@button("also_section", Who.OWNER)
def also_section(turn: Turn, person: Person, first: Topic, number: int) -> Message:
    return Picker(turn, person, also=True).section(first.id, number)


@button("also_topic", Who.OWNER)
def also_tick(turn: Turn, person: Person, topic: Topic, chosen: bool, among_found: bool) -> Message:
    if topic in person.topics:
        raise Refusal("That is one of your expert topics, which count for more.")
    return _ticked(Picker(turn, person, also=True), topic, chosen, among_found)


@button("also_all_topics", Who.OWNER)
def also_tick_all(turn: Turn, person: Person, ids: str) -> Message:
    return _all_ticked(Picker(turn, person, also=True), ids)


@button("also_my_topics", Who.OWNER)
def also_mine(turn: Turn, person: Person) -> Message:
    return _chosen(Picker(turn, person, also=True))


@typed("also_topics", Who.OWNER)
def also_from_words(turn: Turn, person: Person) -> Message | None:
    return _searched(Picker(turn, person, also=True))


@finishes("suggest", "words", suggesting.read)
def suggested(session: Session, job: Job, reading: Reading) -> None:
    turn, person = asker(session, job), session.get(Person, job.arguments["person"])
    if person is None or not Who.OWNER.admits(turn, [str(person.id)]):
        return
    awaiting = turn.account.awaiting  # they may have gone on to another question meanwhile
    picker = Picker(turn, person, job.arguments.get("also", False))
    kept = own_words.keep(turn, person, reading.texts, is_document="file_id" in job.arguments)
    remark = reading.trouble or kept.text
    if reading.found.meant or reading.found.others:
        screen = picker.found(reading.found)
    else:
        screen, remark = picker.sections(), remark or NONE_CLOSE
    turn.account.awaiting = awaiting
    aside = _in_case_it_is_an_aside(turn, job.arguments.get("text", ""))
    buttons = [*screen.buttons[:-1], *kept.buttons, aside, screen.buttons[-1]]
    jobs.show(
        session,
        job,
        replace(screen, text=lines(remark and f"{remark}\n", screen.text), buttons=buttons),
    )


def _in_case_it_is_an_aside(turn: Turn, text: str) -> list[Button]:
    """A short sentence may have been meant for a person, and not be about research at all."""
    may_be = len(text) <= asking.LONGEST_ASIDE and is_sentence(text) and not turn.is_coordinator
    return [asking.passing_on(turn, text).below()] if may_be else []


def _set(picker: Picker, topic: Topic, chosen: bool) -> None:
    if picker.also:
        expertise.set_also(picker.turn.session, picker.person, topic, chosen)
    else:
        answers.set_topic(picker.person, topic, chosen)


def _ticked(picker: Picker, topic: Topic, chosen: bool, among_found: bool) -> Message:
    _set(picker, topic, chosen)
    found = picker.turn.account.memo.get("topics", [])
    if among_found and topic.id in found:
        return picker.found(Found(others=found))
    return picker.section(topic.id)


def _all_ticked(picker: Picker, ids: str) -> Message:
    turn = picker.turn
    known = {str(topic.id): topic for topic in setup.topics_of(turn.session, turn.drive)}
    if not known.keys() >= set(ids.split(".")):
        raise Refusal(STALE, HOME)
    topics = [known[id] for id in ids.split(".")]
    for topic in topics:
        _set(picker, topic, True)
    return picker.found(Found(others=[topic.id for topic in topics]))


def _chosen(picker: Picker) -> Message:
    return picker.found(Found(others=[topic.id for topic in picker.chosen()]))


def _searched(picker: Picker) -> Message | None:
    turn = picker.turn
    if found := suggesting.by_name(setup.topic_list(turn.session, turn.drive), turn.text):
        return picker.found(found)
    _have_read(picker, "Reading that", text=turn.text)
    return None


def _have_read(picker: Picker, stage: str, **what: Any) -> None:
    turn, person = picker.turn, picker.person
    if len(jobs.unfinished(turn.session, turn.account, "suggest")) >= MOST_WAITING:
        raise Refusal(
            "I am still reading what you sent before. Please send this again in a moment."
        )
    turn.expect("also_topics" if picker.also else "topics", person)
    keep = "" if picker.also else person.role
    turn.queue("suggest", stage, person=person.id, also=picker.also, keep=keep, **what)
