"""The topic picker's screens: for one's topics, and for those that faculty can also examine."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from bot.chat.layout import Page, only_if, rows, ticked
from bot.chat.participant.questions import heading, refuse_if_closed, way_on
from bot.chat.turn import Turn
from bot.drives.intake import setup
from bot.drives.intake.setup import Listed
from bot.drives.intake.suggesting import Found
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.queries import own_words
from bot.store.tables import Person, Topic
from rap_core.phrases import listed

PAGE = 20
SECTIONS_A_PAGE = 24
LONGEST_DATA = 64
"""Of a button, in Telegram."""
PREFIX = re.compile(r"(.+?)\s*(?::|->)\s+(?=\S)")
"""Some lists name the domain in each topic, as in "Robotics: Navigation"."""
KEPT = "I keep what it says of research, to find the right panels, and not the document."


@dataclass
class Picker:
    turn: Turn
    person: Person
    also: bool = False

    def __post_init__(self) -> None:
        refuse_if_closed(self.turn, self.person)
        if self.also and self.person.role != "faculty":
            raise Refusal("Only faculty have topics that they can also examine.")

    def sections(self, number: int = 0) -> Message:
        grouped = self._sections()
        if not grouped:
            return self._without_a_list()
        if len(grouped) == 1:
            return self.section(next(iter(grouped.values()))[0].id)
        page, buttons = Page(number, SECTIONS_A_PAGE, len(grouped)), []
        theirs = {topic.id for topic in self.chosen()}
        for label, topics in page.of(list(grouped.items())):
            chosen = sum(topic.id in theirs for topic in topics)
            shown = f"{label} ✅ {chosen}" if chosen else label
            buttons.append(tap(shown, self._route("section"), self.person, topics[0].id, 0))
        mine = [tap("Untick some", self._route("my_topics"), self.person)] if theirs else []
        choices = [*rows(buttons), page.links(self._route("topics"), self.person), mine]
        return self._screen("Tap a domain to see its topics.", choices)

    def section(self, topic_id: int, number: int | None = None) -> Message:
        """The section that holds this topic: this page of it, or else the topic's own."""
        grouped = self._sections()
        label, place = next(
            (label, place)
            for label, held in grouped.items()
            for place, topic in enumerate(held)
            if topic.id == topic_id
        )
        page = Page(place // PAGE if number is None else number, PAGE, len(grouped[label]))
        ticks = self._ticks(page.of(grouped[label]), label)
        buttons = [*ticks, page.links(self._route("section"), self.person, topic_id)]
        others = [self._to_sections("‹ Other domains")] if len(grouped) > 1 else []
        hint = f"{label}: tick all that fit." if others else "Tick all that fit."
        return self._screen(hint, [*buttons, others])

    def found(self, found: Found) -> Message:
        """A typed list's topics come first, with one button for them all."""
        ids = [*found.meant, *found.others]
        self.turn.remember(topics=ids)
        topics = [topic for id in ids[:PAGE] if (topic := self.turn.session.get(Topic, id))]
        meant = [topic for topic in topics if topic.id in found.meant]
        all_ids = ".".join(str(topic.id) for topic in meant)
        yes = tap(f"Yes, tick all {len(meant)}", self._route("all_topics"), self.person, all_ids)
        is_offered = len(meant) > 1 and len(yes.data) < LONGEST_DATA
        hint = lines(
            is_offered and f"Do you mean {listed((topic.name for topic in meant), PAGE)}?",
            bool(found.missed) and f"I found no topic for: {listed(found.missed)}.",
            f"{'Or tick' if is_offered else 'Tick'} those that fit.",
            len(ids) > PAGE and f"These are the first {PAGE} of {len(ids)}.",
        )
        first = [*self._ticks(meant), [yes]] if is_offered else []
        rest = self._ticks(topics[len(meant) :] if is_offered else topics)
        return self._screen(hint, [*first, *rest, [self._to_sections("‹ All topics")]])

    def chosen(self) -> list[Topic]:
        return (
            own_words.also_of(self.turn.session, self.person) if self.also else self.person.topics
        )

    def _route(self, name: str) -> str:
        return f"also_{name}" if self.also else name

    def _to_sections(self, label: str) -> Button:
        return tap(label, self._route("topics"), self.person, 0)

    def _screen(self, hint: str, buttons: list[list[Button]]) -> Message:
        turn, person = self.turn, self.person
        turn.expect(self._route("topics"), person)
        saved = shortened("; ".join(topic.name for topic in self.chosen()), 1500)
        if self.also:
            about = "Optional: topics that you are not expert in, but could judge an applicant on."
            text = lines(about, hint, "Or type part of a name.", saved and f"\nSaved: {saved}")
            back = [tap("‹ Expert topics", "topics", person, 0), way_on(person, "topics")[-1]]
            title = heading(turn, person, "topics", "What can you also examine?")
            return Message(title, text, [*buttons, back])
        is_faculty = person.role == "faculty"
        words = "paper titles, or send BibTeX or" if is_faculty else "a few sentences, or send"
        text = lines(
            hint,
            f"Or type part of a name or {words} a CV.",
            saved and f"\n{'Suggested' if person.suggested else 'Saved'}: {saved}",
        )
        also = only_if(is_faculty and saved, tap("I can also examine…", "also_topics", person, 0))
        title = heading(turn, person, "topics", "Your research topics")
        return Message(title, text, [*buttons, *rows([also]), way_on(person, "topics")])

    def _without_a_list(self) -> Message:
        turn, person = self.turn, self.person
        turn.expect("topics", person)
        held = own_words.texts_of(turn.session, person)
        if person.role == "faculty":
            ask = "Paste the titles of your papers, one a line, or send a BibTeX file or your CV."
        else:
            ask = "Type a few sentences about your research, or send your statement or CV."
        text = "You can send more, or go on." if held else f"{ask} {KEPT}"
        title = heading(turn, person, "topics", "Your research")
        return Message(title, text, [way_on(person, "topics", "Done" if held else "Go on")])

    def _ticks(
        self, topics: Sequence[Topic | Listed], within: str | None = None
    ) -> list[list[Button]]:
        theirs = {topic.id for topic in self.chosen()}
        expert = {topic.id for topic in self.person.topics} if self.also else set()

        def tick_for(topic: Topic | Listed) -> Button:
            prefix, chosen = PREFIX.match(topic.name), topic.id in theirs
            label = topic.name[prefix.end() :] if prefix and prefix[1] == within else topic.name
            label = f"⭐ {label}" if topic.id in expert else ticked(label, chosen)
            route = self._route("topic")
            return tap(label, route, self.person, topic.id, not chosen, within is None)

        return rows(map(tick_for, topics), 2 if all(len(t.name) <= 15 for t in topics) else 1)

    def _sections(self) -> dict[str, list[Listed]]:
        """By domain or, for a long list that has none, by the alphabet."""
        topics = setup.topic_list(self.turn.session, self.turn.drive)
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
