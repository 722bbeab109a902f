"""A message cut into clauses, each with a sketch in which its times and names are single words."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache

from rap_core.sentences.rewording import reworded_message
from rap_core.sentences.vocabulary import COURTESY, FUNCTION_WORDS, any_of, plain
from rap_core.times.meanings import shape_of
from rap_core.times.phrases import Role, phrases
from rap_core.times.tokens import tokens
from rap_core.times.words import Kind

NAME = r"\bNAME[a-z]\b"
TIME = any_of("DAY DAILY HOURS AFTER BEFORE AT STRETCH")
"""In a sketch: a day, every day, hours with two ends, with one, a moment, and hours of two days."""
EXCEPT = any_of("except_for except excepting other_than apart_from excluding barring besides")
_CUT = re.compile(
    rf"""(?P<stop>[!?;\n]+|(?<!\b[ap]\.m)(?<!\bdr)(?<!\bmr)(?<!\bms)(?<!\bprof)\.+(?=\s|$)(?!\ \d))
    |(?P<comma>,|:(?=\ )|(?<=[a-z]{{2}})\ [-–—]+\ (?=(?:i|please|so|can|it|not)\b)|[()])
    |\b(?P<link>but|so|hence|therefore|because|coz|bcoz|since|though|although|however|and
        |as(?=\ (?:i|he|she|my|it|there)\b))\b
    |(?=\botherwise\b|{EXCEPT.replace(" ", "[ ]")})""",
    re.IGNORECASE | re.VERBOSE,
)
_ASKS = any_of("what which who whom whose when where why how")
_VERBS = any_of("is am are was were do does did will would shall should can could may has have")
_SUBJECTS = any_of("i you we he she they it there the my our this that any* some* every* all NAME*")
_QUESTION = re.compile(rf"(?:{_ASKS}|(?!have the|have some|have my){_VERBS} {_SUBJECTS})")
_TELLING = r"^i (?:\w+ )+\w|\b(?:is|are|was|have|has|not|please|need|want|the) \w"
_TIMES_OF_A_GREETING = re.compile(r"\b(?:good|gud) (?:morning|afternoon|evening|day|night)\b")
_ANY_DAY = date(2000, 1, 1)  # a sketch needs only to know that "tomorrow" is a day


@dataclass(frozen=True)
class Clause:
    typed: str
    words: str
    """Made plain."""
    link: str = "."
    """What stands before it: a full stop, a comma or a word such as "but"."""
    has_question_mark: bool = False

    @cached_property
    def sketch(self) -> str:
        """As "i have a class DAY HOURS"."""
        return sketch_of(self.words)

    @property
    def is_question(self) -> bool:
        return self.has_question_mark or bool(_QUESTION.match(_without_courtesy(self.words)))

    @property
    def names(self) -> list[int]:
        """Whom it names, by their places in the list that `clauses` was given."""
        return [ord(name[-1]) - ord("a") for name in re.findall(NAME, self.words)]

    def says(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.sketch))

    def joined(self, other: "Clause") -> "Clause":
        link = f"{other.link} " if other.link in ",." else f" {other.link} "
        typed, words = self.typed + link + other.typed, self.words + link + other.words
        return Clause(typed, words, self.link, self.has_question_mark or other.has_question_mark)


def clauses(text: str, names: Sequence[str] = ()) -> list[Clause]:
    """`names` are the parts of the text that name people. Each becomes NAMEa, NAMEb and so on."""
    marks = {f"NAME{chr(ord('a') + n)}": name for n, name in enumerate(names)}
    text = re.sub(NAME, "name", text)
    for mark, name in marks.items():
        text = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", mark, text, count=1)
    found = []
    for link, part, is_asked in _parts(reworded_message(text)):
        typed = re.sub(NAME, lambda mark: marks[mark[0]], part)
        words = _TIMES_OF_A_GREETING.sub("hello", plain(part))
        found.append(Clause(typed, words, link, is_asked))
    return found


def _parts(text: str) -> Iterator[tuple[str, str, bool]]:
    start, link = 0, "."
    for cut in _CUT.finditer(f"{text}\n"):
        if part := text[start : cut.start()].strip():
            yield link, part, "?" in cut[0]
            link = ","
        start = cut.end()
        if cut["stop"] or cut["link"]:
            link = "." if cut["stop"] else cut["link"].casefold()


def is_question(text: str) -> bool:
    """Also with no question mark. "Will Smith" and "Can Yilmaz" are no questions."""
    words = _without_courtesy(plain(text)).split()
    has_grammar = len(words) > 2 and sum(word in FUNCTION_WORDS for word in words) > 1
    opens_so = bool(words and re.match(f"{_ASKS}|{_VERBS}", words[0]))
    return "?" in text or (has_grammar and opens_so)


def is_sentence(text: str) -> bool:
    """As opposed to a name, a city or a number."""
    words = [word for typed in plain(text).split() if (word := typed.strip(",.!")).isalnum()]
    grammar = sum(word in FUNCTION_WORDS or word == "please" for word in words if len(word) > 1)
    return len(words) > 2 and (grammar > 1 or bool(re.search(_TELLING, " ".join(words))))


def _without_courtesy(words: str) -> str:
    return " ".join(word for word in words.split() if word.strip(",.!") not in COURTESY)


@lru_cache(maxsize=2_000)
def sketch_of(words: str) -> str:
    cut = tokens(words, True, _ANY_DAY)
    places = [n for n, token in enumerate(cut) if token.kind != Kind.FILLER]
    shape, texts = shape_of([cut[n] for n in places]), [token.text for token in cut]
    for role, start, end in phrases(shape, "sentence"):
        if role not in (Role.JOINT, Role.REST) and shape[start:end] != Kind.LUNCH:
            first, last = places[start], places[end - 1]
            while first and texts[first - 1] in ("on", "the", "in", "of"):
                first -= 1
            texts[first : last + 1] = [_mark(role, shape[start:end]), *[""] * (last - first)]
    return " ".join(text for text in texts if text[:1].isalnum() or text == "/")


def _mark(role: Role, shape: str) -> str:
    if role != Role.HOURS:
        return "STRETCH" if role == Role.STRETCH else "DAILY" if shape == Kind.WEEKDAYS else "DAY"
    if re.fullmatch("P?[bu].P?", shape):
        return "BEFORE"
    if re.fullmatch("P?(?:[af].o?|@?.o)P?", shape):
        return "AFTER"
    return "AT" if re.fullmatch("@?[NCK]", shape) else "HOURS"
