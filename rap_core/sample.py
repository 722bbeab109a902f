"""A generated drive that behaves like a real one, for the demo, the tests and the benchmarks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, time
from itertools import accumulate, count, groupby, product
from random import Random

from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.model import Candidate, Faculty, Span

# Given names, and trees or birds for family names, so that nobody is taken for a real person.
_LATIN_NAMES = (
    "Aarav Aditi Amara Ananya Arjun Björn Chidi Deepa Elif Farhan Gauri Hana Imran Isha José Kabir "
    "Kavya Lakshmi Leila Mateo Meera Nikhil Noor Oluwa Priya Rohan Sana Tenzin Thảo Uma Vikram Zoë",
    "Acacia Alder Banyan Baobab Bulbul Cedar Deodar Egret Gulmohar Heron Hoopoe Ibis Jacaranda "
    "Juniper Kestrel Koel Larch Magnolia Myna Neem Oriole Peepal Plover Sandpiper Tamarind Teak",
)
_OTHER_NAMES = (
    ("अदिति रोहन मीरा कबीर", "बरगद गुलमोहर देवदार"),
    ("கவின் நிலா அருண்", "வேம்பு குயில்"),
    ("ಅನನ್ಯಾ ಕಿರಣ್ ದೀಪಾ", "ಸಂಪಿಗೆ ಕೋಗಿಲೆ"),
    ("Мира Тимур Лев", "Кедр Ясень"),
    ("ليلى سمير نور", "نخلة زيتون"),
    ("青松 白杨 银杏", "小雨 明月"),
)

# Room for half as many interviews again as there are candidates, so that busy times can be met.
_SPARE_ROOMS = 1.5
_OWN_DOMAIN_SHARE = 0.8
_CONFLICT_SHARE = 0.08


def sample_drive(
    candidates: int,
    faculty: int,
    topics: Mapping[str, str],
    seed: int = 1,
    days: Sequence[date] = (),
) -> Drive:
    """The same arguments give the same drive. With no `days` it has no calendar and no rooms."""
    random = Random(seed)
    config = _config(candidates, days)
    names = _names(random)
    interests = _Interests(topics, random)
    half_days = _half_days(config)
    examiners = tuple(
        Faculty(
            id=f"f{number:03}",
            name=f"Prof. {next(names)}",
            topics=interests.draw(random.randint(4, 8)),
            busy=_busy(half_days, random, half_day_share=0.15, meetings=random.randint(0, 3)),
            email=f"f{number:03}@example.org",
        )
        for number in range(1, faculty + 1)
    )
    applicants = tuple(
        Candidate(
            id=f"c{number:04}",
            name=next(names),
            topics=interests.draw(random.randint(2, 4)),
            busy=_busy(half_days, random, half_day_share=0.2, meetings=0),
            email=f"c{number:04}@example.org",
        )
        for number in range(1, candidates + 1)
    )
    conflicts = _conflicts(applicants, examiners, random)
    return Drive(config, applicants, examiners, dict(topics), conflicts)


def _config(candidates: int, days: Sequence[date]) -> DriveConfig:
    config = DriveConfig(name="Sample PhD admissions")
    if not days:
        return config
    calendar = {
        "time_zone": "Asia/Kolkata",
        "days": tuple(days),
        "hours": (time(9, 30), time(17)),
        "breaks": ((time(13), time(14)),),
    }
    config = config.model_copy(update=calendar)
    rooms = 1 + int(_SPARE_ROOMS * candidates / len(config.slots()))
    return config.model_copy(update={"rooms": tuple(f"Room {101 + n}" for n in range(rooms))})


def _names(random: Random) -> Iterator[str]:
    """Names that never repeat: once all are used, they come round again with a number."""
    names = [
        " ".join(parts)
        for given, family in (_LATIN_NAMES, *_OTHER_NAMES)
        for parts in product(given.split(), family.split())
    ]
    random.shuffle(names)
    yield from names
    for lap in count(2):
        yield from (f"{name} {lap}" for name in names)


class _Interests:
    """Draws topics mostly from one domain. Earlier domains and topics are the popular ones."""

    def __init__(self, topics: Mapping[str, str], random: Random) -> None:
        by_domain = defaultdict(list)
        for topic, domain in topics.items():
            by_domain[domain].append(topic)
        self._random = random
        self._domains = list(by_domain.values())
        longest = max([len(self._domains), *map(len, self._domains)])
        self._popularity = list(accumulate(1 / (rank + 2) for rank in range(longest)))

    def draw(self, picks: int) -> frozenset[str]:
        """At most `picks` topics: a popular one may come up twice."""
        if not self._domains:
            return frozenset()
        own = self._rank(len(self._domains))
        topics = set()
        for _ in range(picks):
            stays = self._random.random() < _OWN_DOMAIN_SHARE
            domain = self._domains[own if stays else self._rank(len(self._domains))]
            topics.add(domain[self._rank(len(domain))])
        return frozenset(topics)

    def _rank(self, size: int) -> int:
        return self._random.choices(range(size), cum_weights=self._popularity[:size])[0]


def _half_days(config: DriveConfig) -> list[list[Span]]:
    def half_day(slot: Span) -> tuple[date, bool]:
        start = slot.start.astimezone(config.zone)
        return start.date(), start.hour >= 13

    return [list(slots) for _, slots in groupby(config.slots(), half_day)]


def _busy(
    half_days: list[list[Span]], random: Random, half_day_share: float, meetings: int
) -> tuple[Span, ...]:
    """Whole mornings or afternoons away, never all of them, and hour-long meetings in the rest."""
    if not half_days:
        return ()
    busy = []
    for slots in random.sample(half_days, len(half_days) - 1):
        if random.random() < half_day_share:
            busy.append(Span(slots[0].start, slots[-1].end))
        elif meetings:
            meetings -= 1
            first = random.randrange(len(slots) - 1)
            busy.append(Span(slots[first].start, slots[first + 1].end))
    return tuple(sorted(busy))


def _conflicts(
    candidates: Sequence[Candidate], faculty: Sequence[Faculty], random: Random
) -> frozenset[tuple[str, str]]:
    """A few candidates have worked with someone in their own field, as a former student has."""
    experts = defaultdict(list)
    for member in faculty:
        for topic in member.topics:
            experts[topic].append(member.id)
    return frozenset(
        (candidate.id, random.choice(mentors))
        for candidate in candidates
        if random.random() < _CONFLICT_SHARE
        and (mentors := experts.get(min(candidate.topics, default="")))
    )
