"""Which of a person's answers are compared, and the encodings of those that are texts."""

from collections.abc import Mapping
from dataclasses import replace

from rap_core.matching.encoding import encode, encode_all
from rap_core.model import Candidate, Encoded, Faculty, Problem, Progress
from rap_core.suggest.meaning import encoder


class Evidence:
    """Someone with only ticks meets someone with only text through the names of their topics."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._known: Mapping[str, Encoded] = problem.encoded or {}
        self._met: dict[str, Encoded] = {}
        self._has_papers = any(member.papers for member in problem.faculty)
        self._has_statements = any(one.statement for one in problem.candidates)
        self._bare_papers = any(f.papers and not ticks(f) for f in problem.faculty)
        self._bare_statements = any(c.statement and not ticks(c) for c in problem.candidates)

    def texts(self, person: Candidate | Faculty) -> list[str]:
        """None, if there is nobody with whom they would be compared."""
        if isinstance(person, Candidate):
            own, is_read = [person.statement] * bool(person.statement), self._has_papers
            topics_are_read = self._bare_papers
        else:
            own, is_read = list(dict.fromkeys(person.papers)), self._has_statements
            topics_are_read = self._bare_statements
        if own:
            return own if is_read or not ticks(person) else []
        return sorted(person.topics or ticks(person)) if topics_are_read else []

    def all_texts(self) -> list[str]:
        sides = (self._problem.candidates, self._problem.faculty)
        each = [[text for person in side for text in self.texts(person)] for side in sides]
        return list(dict.fromkeys(each[0] + each[1])) if all(each) else []

    def encoded(self, text: str) -> Encoded:
        """By its words alone, if it has not been encoded yet. That needs no model, so is quick."""
        if text not in self._known and text not in self._met:
            self._met[text] = encode(text, semantic=False)
        return self._known.get(text) or self._met[text]


def ticks(person: Candidate | Faculty) -> frozenset[str]:
    """Topics that were only guessed from a text say less than the text does."""
    if isinstance(person, Candidate):
        return frozenset() if person.suggested and person.statement else person.topics
    return person.also if person.suggested and person.papers else person.topics | person.also


def with_texts_encoded(problem: Problem, progress: Progress, semantic: bool = True) -> Problem:
    """The same problem, with an encoding of every text that is compared. This is the slow part."""
    texts = Evidence(problem).all_texts() if problem.score == "fit" else []
    known = problem.encoded or {}
    missing = [text for text in texts if text not in known or not known[text].meaning]
    if missing and not (semantic and encoder()):
        missing = [text for text in missing if text not in known]
    return replace(problem, encoded={**known, **encode_all(missing, semantic, progress)})
