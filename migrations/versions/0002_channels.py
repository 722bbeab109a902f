"""Channels side by side, and what the web channel keeps."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.execute(
        "INSERT INTO facts (name, value) "
        "SELECT 'start_link', 'https://t.me/' || value || '?start=' "
        "FROM facts WHERE name = 'username'"
    )
    op.add_column(
        "accounts", sa.Column("channel", sa.String, nullable=False, server_default="telegram")
    )
    op.add_column(
        "accounts", sa.Column("web_revision", sa.Integer, nullable=False, server_default="0")
    )
    op.create_table(
        "web_sign_ins",
        sa.Column("digest", sa.String, primary_key=True),
        sa.Column("desk", sa.String, nullable=False),
        _account("SET NULL", index=True),
        sa.Column(
            "person_id", sa.Integer, sa.ForeignKey("people.id", ondelete="SET NULL"), index=True
        ),
        sa.Column("link_digest", sa.String, nullable=False),
        sa.Column("expires", sa.DateTime, nullable=False),
    )
    op.create_table(
        "web_tickets",
        sa.Column("digest", sa.String, primary_key=True),
        _account("CASCADE"),
        sa.Column("sign_up", sa.JSON),
        sa.Column("expires", sa.DateTime, nullable=False),
    )
    op.create_table(
        "web_files",
        sa.Column("id", sa.String, primary_key=True),
        _account("CASCADE", nullable=False, index=True),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("size", sa.Integer, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.Column("is_upload", sa.Boolean, nullable=False),
        sa.Column("expires", sa.DateTime, nullable=False),
    )
    op.create_table(
        "web_messages",
        sa.Column("id", sa.Integer, primary_key=True),
        _account("CASCADE", nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("title", sa.String, nullable=False),
        sa.Column("text", sa.String, nullable=False),
        sa.Column("buttons", sa.JSON, nullable=False),
        sa.Column("commands", sa.JSON, nullable=False),
        sa.Column("file", sa.JSON),
        sa.Column(
            "unseen_notice_id",
            sa.Integer,
            sa.ForeignKey("outbox.id", ondelete="CASCADE"),
            index=True,
        ),
        sa.Column("created", sa.DateTime, nullable=False, index=True),
        sa.Index("ix_web_messages_account_id_id", "account_id", "id"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "web_mailed",
        sa.Column("notice_id", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column(
            "person_id",
            sa.Integer,
            sa.ForeignKey("people.id", ondelete="CASCADE"),
            nullable=False,
            index=True,
        ),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("expires", sa.DateTime, nullable=False),
    )


def _account(ondelete: str, **options: Any) -> sa.Column[int]:
    key = sa.ForeignKey("accounts.id", ondelete=ondelete)
    return sa.Column("account_id", sa.BigInteger, key, **options)
