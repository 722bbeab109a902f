"""Scores and outcomes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def _owner(name: str, table: str, **options: Any) -> sa.Column[int]:
    key = sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
    return sa.Column(name, sa.Integer, key, nullable=False, **options)


def _author(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.BigInteger, sa.ForeignKey("accounts.id", ondelete="SET NULL"))


def upgrade() -> None:
    with op.batch_alter_table("reviews", table_kwargs={"sqlite_autoincrement": True}) as reviews:
        reviews.alter_column("faculty_id", existing_type=sa.Integer, nullable=True)
        reviews.add_column(sa.Column("former_id", sa.Integer))
        reviews.add_column(sa.Column("held", sa.DateTime))
        for flag in ("late", "passed_on"):
            reviews.add_column(
                sa.Column(flag, sa.Boolean, nullable=False, server_default=sa.false())
            )
        reviews.add_column(sa.Column("scored", sa.DateTime))
        reviews.add_column(sa.Column("source", sa.String))
        reviews.add_column(sa.Column("entered_by_id", sa.BigInteger))
        reviews.create_foreign_key(
            "fk_reviews_entered_by_id", "accounts", ["entered_by_id"], ["id"], ondelete="SET NULL"
        )
    op.execute(
        "UPDATE reviews SET held = (SELECT max(start) FROM interviews "
        "WHERE interviews.candidate_id = reviews.candidate_id AND until IS NULL) "
        "WHERE round = 'interview'"
    )
    op.create_table(
        "selections",
        _owner("drive_id", "drives", primary_key=True),
        sa.Column("shortlisted", sa.DateTime),
        _author("shortlisted_by_id"),
        sa.Column("last_applicant", sa.Integer),
        sa.Column("places", sa.Integer, nullable=False),
        sa.Column("free_reported", sa.Integer, nullable=False),
        sa.Column("reply_by", sa.DateTime),
        sa.Column("wordings", sa.JSON, nullable=False),
    )
    op.create_table(
        "choices",
        _owner("candidate_id", "people", primary_key=True),
        _owner("drive_id", "drives", index=True),
        sa.Column("result", sa.String, nullable=False),
        sa.Column("rank", sa.Integer, nullable=False),
    )
    op.create_table(
        "decisions",
        sa.Column("id", sa.Integer, primary_key=True),
        _owner("drive_id", "drives", index=True),
        _owner("candidate_id", "people", index=True),
        sa.Column("outcome", sa.String, nullable=False),
        sa.Column("wording", sa.String, nullable=False),
        sa.Column("corrects", sa.String),
        sa.Column("state", sa.String, nullable=False),
        sa.Column("decided", sa.DateTime, nullable=False),
        _author("decided_by_id"),
        sa.Column("reply_by", sa.DateTime),
        sa.Column("reply", sa.String),
        sa.Column("replied", sa.DateTime),
        _author("reply_entered_by_id"),
        sa.Column("own_reply", sa.Boolean, nullable=False),
        sqlite_autoincrement=True,
    )
