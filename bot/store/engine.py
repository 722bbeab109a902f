"""Opening a store, and its transactions. None is ever held across an await."""

import errno
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar

from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session

from bot.store.errors import StoreError as StoreError
from bot.store.errors import explained as explained
from bot.store.sqlite import Sqlite
from bot.store.threads import Threads

if TYPE_CHECKING:
    from bot.store.postgres import Postgres

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
Work = Callable[Concatenate[Session, Arguments], Result]

READERS = 3
ENGINE = {"hide_parameters": True, "query_cache_size": 2000}
"""Nobody's answers reach a log, and no query of the bot's is compiled twice."""
EXPECTED = "RAP_DATABASE_URL must be sqlite:///FILE or postgresql://USER@HOST/DATABASE."


def wake(session: Session, listener: str) -> None:
    """Wake this listener once the transaction is committed."""
    session.info.setdefault("wake", set()).add(listener)


def leave_no_trace(session: Session) -> None:
    """Once the transaction is committed, clear what it erased out of SQLite's log too."""
    session.info["erased"] = True


class Store:
    """Writers take turns on either database, so a check and the write after it are one step.

    `write` and `read` block. The event loop awaits `writing`, `reading`, `glancing` or `run`.
    """

    def __init__(self, url: str, create: bool = True) -> None:
        self.url, parsed = url, _parsed(url)
        self.listeners: defaultdict[str, list[Callable[[], None]]] = defaultdict(list)
        """Called on the thread that committed."""
        is_sqlite = parsed.get_backend_name() == "sqlite"
        self.file = Path(parsed.database or "").resolve() if is_sqlite else None
        if self.file and not (create or self.file.exists()):
            raise FileNotFoundError(errno.ENOENT, "there is no store there yet", str(self.file))
        self._database = Sqlite(parsed, self.file, **ENGINE) if self.file else _postgres(parsed)
        self.engine = self._database.engine
        event.listen(self.engine, "begin", self._begin)
        self._for_writing = self.engine.execution_options(writes=True)
        self._for_one_statement = self.engine.execution_options(alone=True)
        self._writer, self._readers = Threads("writer", 1), Threads("reader", READERS)

    @contextmanager
    def write(self) -> Iterator[Session]:
        with explained(), Session(self._for_writing, expire_on_commit=False) as session:
            yield session
            session.commit()
        self._database.committed(erased="erased" in session.info)
        for name in session.info.get("wake", ()):
            for listener in tuple(self.listeners[name]):
                listener()

    @contextmanager
    def read(self) -> Iterator[Session]:
        """One consistent view, which holds up no writer."""
        with explained(), Session(self.engine) as session:
            yield session

    @contextmanager
    def glance(self) -> Iterator[Session]:
        """For a single query, which then takes a single round trip."""
        with explained(), Session(self._for_one_statement) as session:
            yield session

    async def writing(
        self, work: Work[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result:
        return await self._writer.call(partial(_within, self.write, work, *args, **kwargs))

    async def reading(
        self, work: Work[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result:
        return await self._readers.call(partial(_within, self.read, work, *args, **kwargs))

    async def glancing(
        self, work: Work[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Result:
        return await self._readers.call(partial(_within, self.glance, work, *args, **kwargs))

    async def run(
        self,
        work: Callable[Arguments, Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        """For work that opens its own transactions, as the conversation does.

        It yields to `writing`, so a long queue of updates stops neither receiving nor sending.
        """
        return await self._writer.call(partial(work, *args, **kwargs), rank=1)

    def claimed(self) -> AbstractContextManager[None]:
        """Refuse to share the store with a running bot, which would send every notice twice."""
        return self._database.claimed()

    def close(self) -> None:
        self._writer.stop()
        self._readers.stop()
        self.engine.dispose()

    def _begin(self, connection: Connection) -> None:
        options = connection.get_execution_options()
        if not options.get("alone"):
            self._database.begin(connection, bool(options.get("writes")))


def _within(
    transaction: Callable[[], AbstractContextManager[Session]],
    work: Work[Arguments, Result],
    /,
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> Result:
    with transaction() as session:
        return work(session, *args, **kwargs)


def _parsed(url: str) -> URL:
    try:
        parsed = make_url(url)
    except (ArgumentError, ValueError):
        raise StoreError(EXPECTED) from None
    backend = parsed.get_backend_name()
    is_file = backend == "sqlite" and parsed.database not in (None, "", ":memory:")
    if not is_file and backend not in ("postgres", "postgresql"):
        raise StoreError(EXPECTED)
    return parsed


def _postgres(url: URL) -> "Postgres":
    try:
        from bot.store.postgres import Postgres
    except ImportError:
        raise StoreError("PostgreSQL needs the extra: pip install '.[postgres]'") from None
    return Postgres(url, **ENGINE)
