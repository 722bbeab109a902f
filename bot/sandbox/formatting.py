"""Turns what a bot or a person wrote into plain text and entities, as Telegram does."""

import re
from itertools import accumulate
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from bot.sandbox.errors import ApiError, Json, bad_request

_ENTITY_OF_TAG = {
    "a": "text_link",
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
    "span": "spoiler",
    "tg-spoiler": "spoiler",
    "tg-emoji": "custom_emoji",
    "tg-time": "date_time",
}
_NAMED_CHARACTERS = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}
_CHARACTER = re.compile(r"&(?:(lt|gt|amp|quot)(?![a-zA-Z])|#(\d{1,7})|#x([0-9a-fA-F]{1,6}));?")
_TAG_OR_TEXT = re.compile(
    r"""<(?P<slash>/?)(?P<name>[^\s>]*)(?P<attributes>(?:"[^"]*"|'[^']*'|[^>])*)(?P<end>>?)|[^<]+"""
)
_ATTRIBUTE = re.compile(r"""([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
_FOUND_IN_TEXT = re.compile(
    r"""(?P<url>\b(?:https?://|t\.me/)[^\s<>"]*[^\s<>".,:;!?')])
      | (?P<email>(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+)
      | (?P<mention>(?<!\w)@[A-Za-z0-9_]{4,32}\b)
      | (?P<bot_command>(?<![\w/<>])/[A-Za-z0-9_]{1,64}(?:@[A-Za-z0-9_]{3,32})?(?![\w/<>]))""",
    re.VERBOSE,
)
_VERBATIM = {"code", "pre", "text_link"}
# Telegram finds these in the text by itself, and ignores any that a bot claims.
_AUTOMATIC = {"mention", "hashtag", "cashtag", "bot_command", "url", "email", "phone_number"}
_EXPLICIT = {*_ENTITY_OF_TAG.values(), "expandable_blockquote"}


class Formatted(NamedTuple):
    text: str
    entities: list[Json]
    """Offsets and lengths count UTF-16 code units."""


class _Stretch(NamedTuple):
    """An entity while its ends still count code points."""

    start: int
    end: int
    fields: Json


def from_plain(text: str) -> Formatted:
    return _finish(text, [])


def from_entities(text: str, entities: list[Any]) -> Formatted:
    units = accumulate((1 + (ord(character) > 0xFFFF) for character in text), initial=0)
    positions = {unit: position for position, unit in enumerate(units)}
    stretches = []
    for entity in entities:
        offset, length, fields = _read_entity(entity)
        if fields["type"] in _AUTOMATIC or offset < 0 or length <= 0:
            continue
        which = f"entity beginning at UTF-16 offset {offset}"
        if offset + length > max(positions):
            raise bad_request(f"{which} ends after the end of the text")
        if offset not in positions or offset + length not in positions:
            raise bad_request(f"{which} begins or ends in a middle of a UTF-16 symbol")
        stretches.append(_Stretch(positions[offset], positions[offset + length], fields))
    return _finish(text, stretches)


def from_html(html: str) -> Formatted:
    text = ""
    stretches = []
    opened: list[tuple[str, int, Json]] = []
    for token in _TAG_OR_TEXT.finditer(html):
        if token["name"] is None:
            text += _unescape(token[0])
            continue
        name = token["name"].lower()
        where = f"at byte offset {len(html[: token.start()].encode())}"
        if not token["slash"]:
            opened.append((name, len(text), _start_tag(name, token, where)))
            continue
        if not opened:
            raise _unparsable(f"Unexpected end tag {where}")
        if not token["end"]:
            raise _unparsable(f"Unclosed end tag {where}")
        expected, start, fields = opened.pop()
        if name not in (expected, ""):
            raise _unparsable(
                f'Unmatched end tag {where}, expected "</{expected}>", found "</{name}>"'
            )
        if fields:
            stretches.append(_Stretch(start, len(text), fields))
    if opened:
        raise _unparsable(f'Can\'t find end tag corresponding to start tag "{opened[-1][0]}"')
    return _finish(text, stretches)


def is_link(url: str) -> bool:
    """Telegram links only to its own scheme and to web hosts with a dot, so never to localhost."""
    try:
        parts = urlsplit(url)
    except ValueError:
        return False
    on_the_web = parts.scheme in ("http", "https") and "." in (parts.hostname or "")
    return parts.scheme == "tg" or (on_the_web and " " not in parts.netloc)


def _read_entity(entity: Any) -> tuple[int, int, Json]:
    match entity:
        case {"type": str(kind), "offset": int(offset), "length": int(length)}:
            if kind not in _EXPLICIT | _AUTOMATIC:
                raise bad_request("can't parse MessageEntity: Unsupported type specified")
            if kind == "text_link" and not is_link(url := str(entity.get("url", ""))):
                raise bad_request(f"entity URL '{url}' is invalid: Wrong HTTP URL")
            return offset, length, entity
    raise bad_request("can't parse MessageEntity: expected a type, an offset and a length")


def _start_tag(name: str, tag: re.Match[str], where: str) -> Json:
    """The fields of the tag's entity, or none for a link that leads nowhere."""
    if not tag["end"] and not tag["attributes"]:
        raise _unparsable(f"Unclosed start tag {where}")
    if name not in _ENTITY_OF_TAG:
        raise _unparsable(f'Unsupported start tag "{name}" {where}')
    if not tag["end"]:
        raise _unparsable(f'Unclosed start tag "{name}" {where}')
    attributes = {
        key.lower(): _unescape("".join(value))
        for key, *value in _ATTRIBUTE.findall(tag["attributes"])
    }
    fields: Json = {"type": _ENTITY_OF_TAG[name]}
    match name:
        case "span" if attributes.get("class") != "tg-spoiler":
            raise _unparsable(f'Tag "span" must have class "tg-spoiler" {where}')
        case "a":
            url = attributes.get("href", "")
            return fields | {"url": url} if is_link(url) else {}
        case "blockquote" if "expandable" in attributes:
            return {"type": "expandable_blockquote"}
        case "tg-emoji":
            return fields | {"custom_emoji_id": attributes.get("emoji-id", "")}
        case "tg-time" if attributes.get("unix", "").isdecimal():
            return fields | {"unix_time": int(attributes["unix"])}
    return fields


def _unescape(text: str) -> str:
    def character(reference: re.Match[str]) -> str:
        name, decimal, hexadecimal = reference.groups()
        if name:
            return _NAMED_CHARACTERS[name]
        code = int(decimal) if decimal else int(hexadecimal, 16)
        return chr(code) if 0 < code < 0xD800 or 0xDFFF < code < 0x110000 else reference[0]

    return _CHARACTER.sub(character, text)


def _finish(raw: str, marked: list[_Stretch]) -> Formatted:
    """Trims the text, adds the links and commands in it, and counts in UTF-16."""
    verbatim = [stretch for stretch in marked if stretch.fields["type"] in _VERBATIM]
    found = [
        _Stretch(match.start(), match.end(), {"type": match.lastgroup})
        for match in _FOUND_IN_TEXT.finditer(raw)
        if not any(other.start < match.end() and match.start() < other.end for other in verbatim)
    ]
    text, trimmed = raw.strip(), len(raw) - len(raw.lstrip())

    def units(position: int) -> int:
        return len(text[: max(0, position - trimmed)].encode("utf-16-le")) // 2

    entities = [
        fields | {"offset": units(start), "length": length}
        for start, end, fields in sorted(marked + found, key=lambda s: (s.start, -s.end))
        if (length := units(end) - units(start))
    ]
    return Formatted(text, entities)


def _unparsable(reason: str) -> ApiError:
    return bad_request(f"can't parse entities: {reason}")
