"""Bringing a store's tables to a schema version."""

from functools import cache

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

from bot.shipped import shipped
from bot.store.engine import Store, StoreError, explained


def alembic_config() -> Config:
    config = Config()
    config.set_main_option("script_location", str(shipped("migrations")).replace("%", "%%"))
    return config


@cache
def known_versions() -> tuple[str, ...]:
    """Newest first."""
    scripts = ScriptDirectory.from_config(alembic_config())
    return tuple(script.revision for script in scripts.walk_revisions())


def version_of(store: Store) -> str | None:
    """None for an empty store. One from a later release is refused before anything touches it."""
    with explained(), store.engine.connect() as connection:
        version = MigrationContext.configure(connection).get_current_revision()
    if version and version not in known_versions():
        raise StoreError(
            f"This store was written by a newer RAP (schema {version}), and was left untouched. "
            "Upgrade RAP, or restore a backup from before that upgrade."
        )
    return version


def migrate(store: Store, version: str = "head") -> None:
    """All or nothing. SQLite rebuilds a table to alter it, which must not cascade to its rows."""
    with explained(), store.engine.execution_options(writes=True).connect() as connection:
        if store.file:
            connection.connection.cursor().execute("PRAGMA foreign_keys=OFF")
        try:
            with connection.begin():
                config = alembic_config()
                config.attributes["connection"] = connection
                command.upgrade(config, version)
                if store.file and connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                    raise StoreError("A migration would have broken links, and was undone.")
        finally:
            connection.invalidate()
