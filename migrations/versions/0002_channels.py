"""Channels side by side."""

from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.execute(
        "INSERT INTO facts (name, value) "
        "SELECT 'start_link', 'https://t.me/' || value || '?start=' "
        "FROM facts WHERE name = 'username'"
    )
