"""The time zone that someone means by a city, a country or an offset."""

import re
from collections import defaultdict
from difflib import get_close_matches
from functools import cache
from importlib.resources import files

from rap_core.folding import fold

_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-]) ?(\d\d?)(?:[:.]?(\d\d))?")
_EXAMPLE = "Type a large city near you, such as Berlin, or an offset such as UTC+05:30."
_ALSO_KNOWN_AS = {
    "UTC": "gmt, z, utc, universal",
    "Asia/Kolkata": "bangalore, bengaluru, mumbai, bombay, delhi, new delhi, chennai, madras, "
    "hyderabad, pune, ahmedabad, kanpur, jaipur, lucknow, kochi, calcutta, india time, indian time",
    "Asia/Shanghai": "beijing, peking, shenzhen, guangzhou, hangzhou, nanjing, wuhan, china",
    "Asia/Tokyo": "osaka, kyoto, nagoya, yokohama, jst",
    "Asia/Seoul": "busan, daejeon, south korea, korea, kst",
    "Asia/Karachi": "islamabad, lahore",
    "Asia/Jakarta": "bandung, surabaya, yogyakarta, wib",
    "Asia/Ho_Chi_Minh": "hanoi, saigon, ho chi minh city",
    "Asia/Singapore": "sgt",
    "Asia/Kuala_Lumpur": "malaysia",
    "Asia/Dubai": "abu dhabi, uae",
    "Asia/Qatar": "doha",
    "Asia/Riyadh": "jeddah",
    "Asia/Jerusalem": "tel aviv, haifa",
    "Europe/London": "uk, united kingdom, britain, england, scotland, wales, oxford, manchester, "
    "edinburgh, glasgow, bristol",
    "Europe/Berlin": "munich, münchen, hamburg, frankfurt, cologne, köln, stuttgart, germany",
    "Europe/Paris": "lyon, marseille, toulouse, grenoble, cet, cest, central european time",
    "Europe/Zurich": "geneva, lausanne, basel, bern",
    "Europe/Rome": "milan, turin, naples, bologna, florence",
    "Europe/Madrid": "barcelona, seville",
    "Europe/Amsterdam": "rotterdam, delft, utrecht, eindhoven, the hague, holland",
    "Europe/Lisbon": "porto",
    "Europe/Warsaw": "krakow",
    "Europe/Stockholm": "gothenburg",
    "Europe/Istanbul": "ankara, türkiye",
    "Europe/Moscow": "saint petersburg, st petersburg",
    "Europe/Kyiv": "kiev, ukraine",
    "Africa/Johannesburg": "cape town, pretoria, durban",
    "Africa/Lagos": "abuja",
    "America/New_York": "boston, washington dc, philadelphia, pittsburgh, atlanta, miami, "
    "baltimore, nyc, new york city, eastern, eastern time, est, edt",
    "America/Chicago": "houston, dallas, austin, minneapolis, central time, cdt",
    "America/Denver": "salt lake city, boulder, mountain time, mdt",
    "America/Los_Angeles": "san francisco, seattle, san diego, berkeley, palo alto, las vegas, "
    "california, pacific, pacific time, pst, pdt",
    "America/Toronto": "montreal, ottawa",
    "America/Edmonton": "calgary",
    "America/Sao_Paulo": "rio de janeiro, rio, brasilia",
    "America/Argentina/Buenos_Aires": "argentina",
    "Australia/Sydney": "canberra, aedt",
    "Pacific/Auckland": "wellington, christchurch, new zealand",
}
_UNITED_STATES = tuple(
    f"America/{city}" for city in ("New_York", "Chicago", "Denver", "Los_Angeles", "Phoenix")
)
_SHARED_NAMES = {
    "ist": ("Asia/Kolkata", "Europe/Dublin", "Asia/Jerusalem"),
    "cst": ("America/Chicago", "Asia/Shanghai"),
    "bst": ("Europe/London", "Asia/Dhaka"),
    "aest": ("Australia/Sydney", "Australia/Brisbane"),
    "georgia": ("Asia/Tbilisi", "America/New_York"),
    "cordoba": ("Europe/Madrid", "America/Argentina/Buenos_Aires"),
}


def parse_zone(text: str) -> str:
    """A name that `zone_named` takes."""
    if offset := _OFFSET.fullmatch(text.strip().casefold().replace("−", "-")):
        sign, hours, minutes = offset[1], int(offset[2]), int(offset[3] or 0)
        if hours > 14 or minutes not in (0, 30, 45):
            raise ValueError(f"No place has that offset. {_EXAMPLE}")
        return f"UTC{sign}{hours:02}:{minutes:02}" if hours or minutes else "UTC"
    if re.search(r"\d", text) and fold(text) not in _places():
        raise ValueError(f'I cannot read "{text.strip()}" as a time zone. {_EXAMPLE}')
    zones = _zones_of(text)
    if len(zones) == 1:
        return zones[0]
    if zones:
        options = ", ".join(zone.rpartition("/")[2].replace("_", " ") for zone in zones[:4])
        raise ValueError(f'"{text.strip()}" could be several time zones. Type a city: {options}...')
    near = get_close_matches(fold(text.rpartition("/")[2]), _places(), 1, 0.87)
    advice = f"Did you mean {near[0].title()}?" if near else _EXAMPLE
    raise ValueError(f'I do not know the time zone of "{text.strip()}". {advice}')


def _zones_of(text: str) -> tuple[str, ...]:
    """The wider place must be known: "Mysore, India" will do, but "Paris, Texas" will not."""
    places = _places()
    if zones := places.get(re.sub(r" (standard|daylight|summer)\b", "", fold(text))):
        return zones
    if "/" in text:  # such as "Asia/Bangalore"
        region, _, city = text.casefold().partition("/")
        return tuple(z for z in places.get(fold(city), ()) if z.casefold().startswith(region))
    *within, widest = map(fold, text.split(","))
    known = [places[part] for part in within if part in places]
    return tuple(zone for zone in places.get(widest, ()) if all(zone in each for each in known))


@cache
def _places() -> dict[str, tuple[str, ...]]:
    names = [n for n in files("tzdata").joinpath("zones").read_text().split() if "/" in n]
    names = [name for name in names if not name.startswith("Etc/")]  # their signs are reversed
    countries = {code: fold(name) for code, name in _table("iso3166.tab")}
    by_country = defaultdict(list)
    for code, _, zone, *_ in _table("zone.tab"):
        by_country[countries[code]].append(zone)
    current = (zone for zones in by_country.values() for zone in zones)
    places: dict[str, tuple[str, ...]] = {fold(z.rpartition("/")[2]): (z,) for z in current}
    places |= {country: tuple(zones) for country, zones in by_country.items()}
    places |= {fold(zone): (zone,) for zone in names}
    places |= {fold(n): (zone,) for zone, also in _ALSO_KNOWN_AS.items() for n in also.split(",")}
    places |= dict.fromkeys(("us", "usa", "united states"), _UNITED_STATES)
    return places | _SHARED_NAMES | {"etc utc": ("UTC",)}


def _table(name: str) -> list[list[str]]:
    text = files("tzdata.zoneinfo").joinpath(name).read_text(encoding="utf-8")
    return [line.split("\t") for line in text.splitlines() if line and line[0] != "#"]
