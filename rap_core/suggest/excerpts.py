"""The parts of a statement, a CV or a list of papers that matching needs. The rest is dropped."""

import re
from collections import defaultdict
from collections.abc import Iterable

from rap_core.suggest import citations

LONGEST_STATEMENT = 4_000
LONGEST_PAPER = 2_000
"""In characters: a page and a half, and a title with its abstract."""
LEAST_WORDS_OF_PROSE = 12
"""A shorter line above a CV's first heading is a name, a post or an address."""

HEADINGS = {
    "papers": r"publications?|papers|articles|preprints|bibliography|books|patents",
    "research": r"research|interests|statement|summary|profile|objective|abstract|expertise"
    r"|thesis|dissertation|projects?|about me",
    "work": r"experience|employment|internships?|appointments|positions|skills",
    "other": r"personal|contact|references|referees|hobbies|languages|declaration|awards|honou?rs"
    r"|education|qualifications|teaching|service|talks|grants|funding|memberships?|students"
    r"|activities|certifications?|scores|supervision",
}
"""The words that name each kind of section in a CV."""
_ASIDE = (
    r"selected|recent|key|major|other|academic|professional|technical|work|industry|journal"
    r"|conference|workshop|refereed|peer|reviewed|invited|details|information|data|areas?|list"
    r"|history|background|current|extra|curricular|career|purpose|known|proceedings|and|of|in"
)
_HEADING_WORD = re.compile("|".join((*HEADINGS.values(), _ASIDE, "about|me")))
PERSONAL_LINE = re.compile(
    r"^\W*(?:(?:full|father'?s|mother'?s|spouse'?s) name|name|date of birth|place of birth|born"
    r"|d\.?o\.?b\.?|age|sex|gender|nationality|citizenship|marital status|religion|caste|category"
    r"|disability|passport(?: n\w+)?|visa|(?:\w+ )?address|tel|telephone|phone|mobile|e-?mail)"
    r"\s*(?::|\t|\s[-–]\s|\s\s)",
    re.I,
)
"""As in "Date of birth: 3 May 2001"."""
CONTACT = re.compile(
    r"(?<!\S)\S{1,64}@\S+\.\S+|(?:https?://|www\.)\S+|\+?\(?\d(?:[ ().-]{0,2}\d){8,}"
)
"""An e-mail address, a link, or a number of nine digits or more."""


def statement_in(text: str) -> str:
    """What a candidate says of their research, with any papers, and then their work."""
    sections = _sections(text)
    kept = (line for kind in ("", "research", "papers", "work") for line in sections[kind])
    return _cut(_joined(kept), LONGEST_STATEMENT)


def papers_in(text: str) -> list[str]:
    """From BibTeX, a CV or pasted lines: each title, and what they say of their research."""
    if citations.is_bibtex(text):
        found = citations.from_bibtex(text)
    elif (sections := _sections(text))["papers"] or sections["research"]:
        about = _joined(sections["research"])
        found = [about, *citations.titles([*sections[""], *sections["papers"]])]
    else:
        found = citations.titles(sections[""])
    return list(dict.fromkeys(_cut(paper, LONGEST_PAPER) for paper in found if paper))


def title_of(paper: str) -> str:
    """A paper's text may go on to its abstract."""
    first = re.split(r"\n|(?<=\w\w)\.\s|(?<=[?!])\s", paper.strip(), maxsplit=1)[0].rstrip(".")
    return first if len(first) <= 150 else f"{_cut(first, 150)}…"


def _sections(text: str) -> defaultdict[str, list[str]]:
    """The lines under each kind of heading, without contact or personal details."""
    sections, kind = defaultdict[str, list[str]](list), ""
    for line in text.replace("\0", "").splitlines():
        label, _, rest = line.partition(":")
        if heading := _heading(label):
            if rest.strip() and heading != "research":  # as in "Languages: Hindi, English"
                line = "" if heading == "other" else line
            else:
                kind, line = heading, rest
        if not PERSONAL_LINE.match(line):
            sections[kind].append(" ".join(CONTACT.sub(" ", line).split()))
    if len(sections.keys() - {""}) > 1:
        sections[""] = [line for line in sections[""] if len(line.split()) >= LEAST_WORDS_OF_PROSE]
    return sections


def _heading(label: str) -> str:
    """The kind of section, if every word is one that headings are made of."""
    words = re.findall(r"[^\W\d_]{2,}", label.casefold())
    if not 0 < len(words) <= 5 or not all(map(_HEADING_WORD.fullmatch, words)):
        return ""
    name = " ".join(words)
    kinds = [kind for kind, names in HEADINGS.items() if re.search(rf"\b(?:{names})\b", name)]
    if "other" in kinds and "statement" not in words:
        return "other"
    return kinds[0] if kinds else ""


def _joined(lines: Iterable[str]) -> str:
    return " ".join(line for line in lines if any(map(str.isalpha, line)))


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[:length].rsplit(" ", 1)[0]
