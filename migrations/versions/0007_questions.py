"""Questions, "if needed" times and people's own calendars."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    for name in ("if_needed", "from_calendar"):
        op.add_column("people", sa.Column(name, sa.JSON, nullable=False, server_default="[]"))
    op.create_table(
        "questions",
        sa.Column("id", sa.Integer, primary_key=True),
        _part_of("drives", "drive_id", index=True),
        _part_of("people", "person_id", index=True),
        sa.Column("text", sa.String, nullable=False),
        sa.Column("taker_id", sa.BigInteger, sa.ForeignKey("accounts.id", ondelete="SET NULL")),
        sa.Column("answer", sa.String),
        sa.Column("created", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "kept_answers",
        sa.Column("id", sa.Integer, primary_key=True),
        _part_of("drives", "drive_id", index=True),
        sa.Column("role", sa.String, nullable=False),
        sa.Column("words", sa.JSON, nullable=False),
        sa.Column("answer", sa.String, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "calendar_links",
        _part_of("people", "person_id", primary_key=True),
        sa.Column("url", sa.String, nullable=False),
        sa.Column("seen", sa.JSON, nullable=False),
        sa.Column("asked", sa.JSON, nullable=False),
        sa.Column("read", sa.DateTime, nullable=False),
        sa.Column("tried", sa.DateTime, nullable=False),
        sa.Column("failure", sa.String, nullable=False),
    )


def _part_of(
    table: str, name: str, index: bool = False, primary_key: bool = False
) -> sa.Column[int]:
    key = sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
    return sa.Column(name, sa.Integer, key, nullable=False, index=index, primary_key=primary_key)
