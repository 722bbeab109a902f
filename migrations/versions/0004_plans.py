"""Drafts and the interview day."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("drives", sa.Column("faults", sa.JSON, nullable=False, server_default="[]"))
    for table in ("drafts", "versions"):
        op.add_column(table, sa.Column("premises", sa.JSON, nullable=False, server_default="{}"))
    op.add_column(
        "drafts", sa.Column("waiting", sa.Boolean, nullable=False, server_default=sa.true())
    )
    for column in (
        sa.Column("short", sa.Boolean, nullable=False, server_default=sa.false()),
        sa.Column("late", sa.Integer, nullable=False, server_default="0"),
        sa.Column("missed", sa.String),
        sa.Column("vacancy", sa.JSON),
    ):
        op.add_column("interviews", column)
