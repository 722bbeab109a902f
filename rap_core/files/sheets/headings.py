"""Which field a column's heading names, in the clean word, another word or a whole question."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from rap_core.folding import fold


class Match(IntEnum):
    NONE = 0
    MENTION = 1
    SYNONYM = 2
    EXACT = 3


class Wording(NamedTuple):
    """Patterns for a folded heading: all of it, some words in it, and words that rule it out."""

    whole: str
    mention: str = ""
    never: str = ""


_CANDIDATE = "candidates?|applicants?|students?|interviewees?|scholars?|bewerber|candidat[oa]?s?"
_FACULTY = (
    "faculty|professors?|prof|panell?ists?|interviewers?|examiners?|reviewers?|staff|lecturers?"
    "|teachers?|employee|evaluators?"
)
_SUPERVISOR = "(co ?)?(supervisors?|advis[eo]rs?|guides?|mentors?)"
_SOMEONE_ELSE = (
    f"{_SUPERVISOR}|referees?|recommender|father|mother|parent|guardian|spouse|emergency|university"
    "|college|institut\\w+|school|company|employer|department|programme|program|course|degree"
    "|project|thesis|file|user|bank|form|topics?|areas?|interests?|room|event|conflicts?"
)
_WHOSE = f"((your|the|{_CANDIDATE}|{_FACULTY}|participant|person|member)( member)?( s)? )?"
_NUMBER = "(id|no|nr|num|number|code|ref|reference|identifier)"
_NUMBERED = r"( (id|ids|name|names|e ?mail|member|members|no|number))*( \d+)?"
_SUBJECT = (
    "topics?|areas?|interests?|interested|expertise|keywords?|speciali[sz]\\w+|specialt\\w+"
    "|subjects?|(sub)?fields?|themes?|domains?|tracks?|skills?"
    "|themen|thematiques?|forschungs\\w+|thema|temas?|sujets?"
)
_MOST = "(max|maximum|most|limit|cap|capacity|how many|up to)"
_LINK = "dossier|cv|resume|curriculum vitae|portfolio"

WORDINGS = {
    "id": Wording(
        f"{_WHOSE}(id|identifier|code|uid|key|ref)|matrikelnummer|kennung|nim|nip|usn|netid",
        f"({_CANDIDATE}|{_FACULTY}|application|appl?n?|roll|regn?|registration|enroll?ment|admission"
        f"|matriculation|reference|ref|person|member|unique|emp|record|your)( s)? {_NUMBER}",
        f"e ?mail|phone|mobile|telegram|{_SOMEONE_ELSE}",
    ),
    "email": Wording(
        f"{_WHOSE}(e ?)?mail( address| id| adresse)?|username|courriel|correo( electronico)?",
        "e ?mail|mail (id|address)",
        f"{_SUPERVISOR}|referees?|recommender|parent|guardian|alternat\\w+|secondary|other",
    ),
    "first_name": Wording(
        "(name )?first|vorname|prenom",
        "(first|given|fore) ?names?",
        f"last|surname|family|{_SOMEONE_ELSE}",
    ),
    "middle_name": Wording("(name )?middle", "middle names?", _SOMEONE_ELSE),
    "last_name": Wording(
        "(name )?last|nachname|apellidos?|cognome",
        "(last|family|sur) ?names?",
        f"first|given|name (and )?surname|{_SOMEONE_ELSE}",
    ),
    "name": Wording(
        f"{_WHOSE}(full ?)?names?|nom( complet)?|nombre( completo)?|nome|naam|nama",
        f"names?|^({_CANDIDATE}|{_FACULTY}|participants?|person|who)( members?)?$|who are you",
        _SOMEONE_ELSE,
    ),
    "suggested": Wording("topics suggested"),
    "statement": Wording(
        "text|abstract|sop|bio|biography|summary|proposal|essay",
        "statement|abstract|proposal|describe|tell us|own words|about your(self| research)"
        "|(cover(ing)?|motivation) (letter|note)|about me",
        "link|url|upload|file",
    ),
    "also": Wording(
        "also (topics?|areas?|competent( in)?)|competent( in)?",
        "(also|can|could)( you)?( also)? (examine|assess)|also (interview|review) (in|on)",
        "how many|max\\w*|when|days?|times?",
    ),
    "groups": Wording("(panel )?groups?"),
    "topics": Wording(
        rf"(research )?({_SUBJECT})( of (interest|expertise|research))?( \d+)?|tags|research",
        f"{_SUBJECT}|work(ing)? on",
        f"conflicts?|why|postal|code|years|degree|undergraduate|bachelor|language|{_SUPERVISOR}",
    ),
    "dossier": Wording(
        "link|url|application|documents?|folder",
        f"{_LINK}|(link|url) to|application (link|url|pdf|file)",
    ),
    "max_per_day": Wording(
        "per day|daily (limit|max|maximum)",
        f"({_MOST}|interviews)\\b.*\\b((per|a|each|one|single) day|daily|day)",
    ),
    "max_load": Wording(
        "load|limit|capacity|max|maximum|quota|cap",
        f"{_MOST}\\b.*\\b(load|interviews?|candidates|panels|total)|(load|interview) (limit|cap)",
        "day|daily|review",
    ),
    "lead": Wording(
        "(is |can |panel )?(lead|leader|chair)",
        "(lead|chair) (a |the )?panels?|(to|can you) (lead|chair)",
    ),
    "conflicts": Wording("coi", "conflicts?", "time|schedul\\w+|calendar"),
    "role": Wording("type|kind", "are you a candidate|your role"),
    "timestamp": Wording(
        "time stamp|zeitstempel|horodateur|marca temporal|completion time"
        "|(submitted|created)( at| on)?|(submission|submit|recorded) (date|time)( utc)?"
        "|date submitted|created time"
    ),
    "shortlisted": Wording("(on the )?shortlist|short listed|selected|proposed|invited?"),
    "domain": Wording(
        "(research |broad )?(area|field|domain)s?|category|group|discipline|parent|track"
    ),
    "topic": Wording(
        "(sub ?)?topics?( name)?|name|sub ?(area|field)|keywords?|subject|label", _SUBJECT
    ),
    "candidate": Wording(
        f"({_CANDIDATE}){_NUMBERED}", f"{_CANDIDATE}|(application|roll) {_NUMBER}", _SUPERVISOR
    ),
    "faculty": Wording(
        f"({_FACULTY}|{_SUPERVISOR}){_NUMBERED}",
        f"{_FACULTY}|{_SUPERVISOR}|conflicts?|conflicted|must (not )?(have|meet)",
        "reason|type|kind|nature",
    ),
    "panel": Wording(f"(panel|committee|jury|member|chair|{_FACULTY}){_NUMBERED}", "panel"),
    "person": Wording(f"who|(person|participant|attendee|member)s?{_NUMBERED}"),
    "day": Wording(
        "(start |from |interview )?dates?|days?|datum|fecha|weekday",
        "date|which days?",
        "end|until|to|birth|submi\\w+",
    ),
    "last_day": Wording("(end|to|until|last) (date|day)|date (to|until)"),
    "start": Wording(
        "(start|starts|starting|begin|begins|from)( time| at)?|beginn|von|debut|inicio",
        "start|starts|begins?|from",
    ),
    "end": Wording(
        "(end|ends|ending|finish|to|until|till|stop)( time| at)?|ende|bis|fin",
        "ends?|until|till|finish|to$",
    ),
    "time": Wording(
        "times?|when|hours|date ?(and )?time|(time ?)?slots?|period|session",
        "time|when|slot",
        "zone|stamp",
    ),
    "zone": Wording("time ?zone|tz"),
    "minutes": Wording("(duration|length)( in)?( min| mins| minutes)?|mins"),
    "slot": Wording("slot (no|number)|session|round"),
    "room": Wording("venue|location|place|where|(meeting )?link", "room"),
    "reason": Wording("why"),
    "title": Wording("(paper|publication)s?( titles?)?|titles", "title", "job|academic"),
    "author": Wording(f"authors?{_NUMBERED}"),
    "from": Wording("by|side|whose|(wished|asked|made) by"),
    "wish": Wording("wishes|wanted|wants?|said|bid|preference|answer"),
    "round": Wording("stage"),
    "score": Wording("scores|rating|marks?|grade|points|verdict", "score|rating"),
    "comment": Wording("comments|remarks?|notes?|feedback"),
    "status": Wording("available|availability|busy|free|show as"),
}

_BUSY = re.compile(
    r"\b(busy|unavailab\w+|(not|non) ?(be )?(availab\w+|free)|cannot|can t|unable|away|absen\w+"
    r"|on leave|blocked|occupied|not able|not possible|commitments|teaching (hours|times|schedule)"
    r"|(do not|don t|does not|doesn t) (suit|work)( for)?( you)?|can not|can you not"
    r"|indisponib\w+|nicht verfugbar)( (come|attend|make))?\b"
)
_FREE = re.compile(
    r"\b(availab\w+|free|can (you )?(come|attend|make)|suits?|works? for you|poll|doodle"
    r"|disponib\w+|verfugbar\w*)\b"
)
_IF_NEEDED = re.compile(
    r"(yes |ok |available |only )*(if ?(need ?be|needed|necessary|required|i must|i have to))"
    r"|under reserve|(would )?rather not|prefer not|not preferred"
    r"|si necessaire|si besoin|wenn notig|falls notig|unter vorbehalt|si es necesario"
)
_BRACKETED = re.compile(r"(.*)\[(.+)\]|(.*?)(?:[:?] | - |/| >> )(.+)|(.*?)\((.+)\)", re.DOTALL)


@lru_cache(maxsize=20_000)
def match(heading: str, fields: tuple[str, ...]) -> tuple[str, Match]:
    """The field that the heading names best. Among equals, the one that is listed first."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z\d])", " ", heading[:300].replace("#", " no "))
    words = re.sub(" (optional|required)$", "", fold(spaced))
    return max(((field, _match(words, field)) for field in fields), key=lambda found: found[1])


def _match(words: str, field: str) -> Match:
    whole, mention, never = WORDINGS[field]
    if words == field.replace("_", " "):
        return Match.EXACT
    if re.fullmatch(whole, words):
        return Match.SYNONYM
    if mention and re.search(rf"\b({mention})\b", words):
        return Match.NONE if never and re.search(rf"\b({never})\b", words) else Match.MENTION
    return Match.NONE


def is_known(heading: str) -> bool:
    return len(heading) < 40 and match(heading, tuple(WORDINGS))[1] >= Match.SYNONYM


def names(heading: str, field: str) -> bool:
    return bool(match(heading, (field,))[1])


def score(row: Sequence[str], fields: tuple[str, ...]) -> int:
    """How much a row looks like a header with these fields."""
    best: dict[str, int] = {}
    for field, strength in (match(cell, fields) for cell in row[:200] if cell):
        best[field] = max(best.get(field, 0), min(strength, Match.SYNONYM))
    return sum(best.values())


def speaks_of_availability(text: str) -> bool:
    words = fold(text)
    return bool(_BUSY.search(words) or _FREE.search(words))


@lru_cache(maxsize=20_000)
def says_free(text: str) -> bool | None:
    """Whether the words speak of when people can come, or of when they cannot.

    None is for neither, and for both: "When are you free? Leave it empty if you are away."
    """
    rest, busy = _BUSY.subn("", fold(text))
    free = bool(_FREE.search(rest))
    return None if free == bool(busy) else free


def asks_if_needed(heading: str) -> bool:
    return bool(_IF_NEEDED.search(fold(heading)))


def says_if_needed(text: str) -> bool:
    """Whether the words mean "I can, but would rather not". Doodle exports that as (OK)."""
    return text.casefold() in ("(ok)", "(yes)", "(✓)", "(✔)") or bool(
        _IF_NEEDED.fullmatch(fold(text))
    )


def question_and_option(heading: str) -> tuple[str, str]:
    """The parts of a grid's heading, such as `Availability [Mon 10 June]`."""
    parts = found.groups() if (found := _BRACKETED.fullmatch(heading)) else ("", heading)
    question, option = (part for part in parts if part is not None)
    return question.strip(), option.strip().removeprefix("choice=")
