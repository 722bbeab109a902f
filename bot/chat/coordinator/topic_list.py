"""The drive's topics: the starter list, pasted ones, and removing some."""

import re
from collections import Counter

from bot.chat.layout import only_if, rows
from bot.chat.routes import Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import setup
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Topic
from rap_core.phrases import count, listed

MOST_DOMAINS_SHOWN = 20
LONGEST_TOPIC = 200
EXAMPLE = "Robotics: Navigation; Grasping\nTheory: Algorithms; Logic"
_NO_TOPIC = re.compile(r"(?:none|no|skip|done|later|no (?:topics|list)\b.*|(?:we|i) .*)\W*", re.I)
"""Such as "we don't have a list"."""


@button("topic_list", Who.COORDINATOR)
def overview(turn: Turn, on_tour: bool, *, remark: str = "") -> Message:
    turn.expect("add_topics", on_tour)
    sizes = Counter(t.domain for t in setup.topics_of(turn.session, turn.drive))
    domains = listed((f"{name} ({n})" for name, n in sizes.items() if name), MOST_DOMAINS_SHOWN)
    so_far = f"Now: {count(sizes.total(), 'topic')}{', in ' if domains else ''}{domains}."
    text = lines(
        so_far
        if sizes
        else "There are none yet. With none, people describe their research in their own words.",
        f"\nTo add some, paste them like this:\n{EXAMPLE}",
        remark and f"\n{remark}",
    )
    tour = "all" if on_tour else "one"
    buttons = [
        tap("Add the starter list", "starter_topics", on_tour),
        only_if(sizes, tap("Rename or merge", "rename_which", on_tour)),
        only_if(sizes, tap("Remove some", "prune_topics", on_tour)),
        tap("Done" if sizes else "Skip", "keep", "topics", tour),
    ]
    return Message(f"{'9 of 10: ' * on_tour}Which topics can people pick?", text, rows(buttons, 1))


@button("starter_topics", Who.COORDINATOR)
def add_starter(turn: Turn, on_tour: bool) -> Message:
    known = {people.spelling(topic.name) for topic in setup.topics_of(turn.session, turn.drive)}
    new = {
        t: domain for t, domain in setup.starter_topics().items() if people.spelling(t) not in known
    }
    setup.add_topics(turn.session, turn.drive, new)
    return overview(turn, on_tour)


@typed("add_topics", Who.COORDINATOR)
def add(turn: Turn, on_tour: bool) -> Message:
    if _NO_TOPIC.fullmatch(turn.text):
        return overview(turn, on_tour, remark="That is no topic, so I added nothing.")
    known = {people.spelling(t.name): t.name for t in setup.topics_of(turn.session, turn.drive)}
    before = len(known)
    pasted = {known.setdefault(people.spelling(t), t): d for t, d in _pasted(turn.text).items()}
    setup.add_topics(turn.session, turn.drive, pasted)
    return overview(turn, on_tour, remark=f"Added: {len(known) - before}.")


@button("prune_topics", Who.COORDINATOR)
def prune(turn: Turn, on_tour: bool) -> Message:
    turn.expect("remove_topics", on_tour)
    one_of = {t.domain or "No domain": t for t in setup.topics_of(turn.session, turn.drive)}
    buttons = [tap(f"✕ {domain}", "remove_domain", t, on_tour) for domain, t in one_of.items()]
    back = [tap("‹ Back", "topic_list", on_tour)]
    text = "Tap a domain to remove its topics, or type single topics, one a line."
    return Message("Which should go?", text, [*rows(buttons[:MOST_DOMAINS_SHOWN]), back])


@button("remove_domain", Who.COORDINATOR)
def remove_domain(turn: Turn, member: Topic, on_tour: bool) -> Message:
    topics = setup.topics_of(turn.session, turn.drive)
    return _removed(turn, [topic for topic in topics if topic.domain == member.domain], on_tour)


@typed("remove_topics", Who.COORDINATOR)
def remove_named(turn: Turn, on_tour: bool) -> Message:
    known = {people.spelling(t.name): t for t in setup.topics_of(turn.session, turn.drive)}
    named = [part.strip() for part in re.split(r"[;\n]", turn.text) if part.strip()]
    if unknown := [name for name in named if people.spelling(name) not in known]:
        back = tap("‹ Back", "topic_list", on_tour)
        raise Refusal(f"Nothing was removed, as there is no topic {listed(unknown)}.", back)
    return _removed(turn, [known[people.spelling(name)] for name in named], on_tour)


def _removed(turn: Turn, topics: list[Topic], on_tour: bool) -> Message:
    kept = setup.remove_topics(turn.session, topics)
    remark = (
        f"Kept, since someone has chosen them: {listed(kept)}. You can merge them."
        if kept
        else "Removed."
    )
    return overview(turn, on_tour, remark=remark)


def _pasted(text: str) -> dict[str, str]:
    """Lines of `Domain: topic; topic`, or topics one a line under a line `Domain:`."""
    topics, heading = {}, ""
    for line in text.splitlines():
        domain, colon, names = line.strip(" -*•\t").partition(":")
        if not colon:
            domain, names = heading, domain
        elif not names.strip():
            heading = domain
        is_comma_list = ";" not in text and (colon or "\n" not in text)
        for name in names.split("," if is_comma_list else ";"):
            topics[" ".join(name.split())] = domain.strip()
    topics.pop("", None)
    if not topics or any(len(name) > LONGEST_TOPIC for name in topics):
        raise Refusal(f"I cannot read that as topics. Please paste them like this:\n{EXAMPLE}")
    return topics
