"""Topics from a person's own words. Neither the words nor the document are kept."""

from functools import lru_cache

from bot.drives.intake import setup
from bot.drives.queues.jobs import Request
from bot.store.tables import Drive
from rap_core.suggest import Suggester
from rap_core.suggest.documents import UnreadableDocument, read_document


def suggest(request: Request) -> list[int] | str:
    """The closest topics' ids, or why the document could not be read."""
    with request.store.read() as session:
        topics = setup.topics_of(session, session.get_one(Drive, request.drive_id))
        ids = {topic.name: topic.id for topic in topics}
        domains = tuple((topic.name, topic.domain) for topic in topics)
    try:
        text = request.arguments.get("text") or read_document(
            request.arguments["name"], request.file
        )
    except UnreadableDocument as error:
        return str(error)
    return [ids[name] for name in _suggester(domains).suggest(text)]


@lru_cache(maxsize=1)
def _suggester(domains: tuple[tuple[str, str], ...]) -> Suggester:
    return Suggester(dict(domains))
