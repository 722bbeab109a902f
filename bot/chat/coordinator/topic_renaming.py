"""Renaming a topic. Given the name of another, it is merged into that one."""

import zlib

from rapidfuzz import process

from bot.chat.coordinator import topic_list
from bot.chat.layout import rows
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import renaming, setup
from bot.drives.message import Message, Refusal, tap
from bot.drives.queries import people
from bot.store.tables import Topic
from rap_core.phrases import headcount

MOST_OFFERED = 12


@button("rename_which", Who.COORDINATOR)
@typed("rename_which", Who.COORDINATOR)
def which(turn: Turn, on_tour: bool) -> Message:
    topics = setup.topics_of(turn.session, turn.drive)
    if exact := _called(topics, turn.text):
        return new_name(turn, exact, on_tour)
    turn.expect("rename_which", on_tour)
    if turn.text:
        names = [topic.name for topic in topics]
        near = process.extract(turn.text, names, processor=people.spelling, limit=6)
        topics = [topics[place] for _, _, place in near]
    offered = topics if len(topics) <= MOST_OFFERED else []
    buttons = rows(tap(topic.name, "rename", topic, on_tour) for topic in offered)
    text = "Tap it, or type its name." if offered else "Type its name."
    back = [tap("‹ Back", "topic_list", on_tour)]
    return Message("Rename or merge which topic?", text, [*buttons, back])


@button("rename", Who.COORDINATOR)
def new_name(turn: Turn, topic: Topic, on_tour: bool) -> Message:
    turn.expect("rename", topic, on_tour)
    text = "Type its new name, or the name of another topic to merge it into. Answers are kept."
    others = [other for other in setup.topics_of(turn.session, turn.drive) if other is not topic]
    offered = others if len(others) <= MOST_OFFERED else []
    buttons = rows(tap(f"Into {o.name}", "merge_topic", topic, o, on_tour, 0) for o in offered)
    back = [tap("‹ Back", "topic_list", on_tour)]
    return Message(f"What should {topic.name} become?", text, [*buttons, back])


@typed("rename", Who.COORDINATOR)
def rename(turn: Turn, topic: Topic, on_tour: bool) -> Message:
    name, old = " ".join(turn.text.split()), topic.name
    if not people.spelling(name) or len(name) > topic_list.LONGEST_TOPIC or ";" in name:
        raise Refusal(
            f"Please type one name, of up to {topic_list.LONGEST_TOPIC} letters.",
            tap("‹ Back", "topic_list", on_tour),
        )
    others = [other for other in setup.topics_of(turn.session, turn.drive) if other is not topic]
    if other := _called(others, name):
        return merge(turn, topic, other, on_tour, 0)
    renaming.rename(turn.session, turn.drive, topic, name)
    return topic_list.overview(turn, on_tour, remark=f"{old} is now {name}. Answers are kept.")


@button("merge_topic", Who.COORDINATOR)
def merge(turn: Turn, topic: Topic, into: Topic, on_tour: bool, shown: int) -> Message:
    if topic is into:
        raise Refusal(STALE, HOME)
    chosen_by = headcount(renaming.choosers(turn.session, topic))
    text = (
        f"{topic.name} was chosen by {chosen_by}, who will have {into.name} in its place. "
        "The two cannot be parted again."
    )
    digest = 1 + zlib.crc32(text.encode())
    if shown != digest:
        yes = tap("Yes, merge", "merge_topic", topic, into, on_tour, digest)
        buttons = [[yes, tap("No", "topic_list", on_tour)]]
        return Message(f"Merge {topic.name} into {into.name}?", text, buttons)
    remark = f"{topic.name} is merged into {into.name}. Answers are kept."
    renaming.merge(turn.session, turn.drive, topic, into)
    return topic_list.overview(turn, on_tour, remark=remark)


def _called(topics: list[Topic], name: str) -> Topic | None:
    """By its very name if there is one, since C and C++ are alike without their punctuation."""
    alike = [topic for topic in topics if people.spelling(topic.name) == people.spelling(name)]
    return min(alike, key=lambda topic: topic.name != name, default=None) if name else None
