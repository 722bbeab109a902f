"""People's records."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column(
        "people", sa.Column("removed", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.add_column(
        "people", sa.Column("leaving", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.add_column("people", sa.Column("time_zone", sa.String, nullable=False, server_default=""))
    for name in ("zoned_times", "asked_about", "groups"):
        op.add_column("people", sa.Column(name, sa.JSON, nullable=False, server_default="[]"))
    op.create_table(
        "former_names",
        sa.Column("topic_id", sa.Integer, _refers_to("topics"), primary_key=True),
        sa.Column("name", sa.String, primary_key=True),
    )
    op.create_table(
        "originals",
        sa.Column("person_id", sa.Integer, _refers_to("people"), primary_key=True),
        sa.Column("values", sa.JSON(none_as_null=True), nullable=False),
    )
    op.create_table(
        "pairings",
        sa.Column("signed_up_id", sa.Integer, _refers_to("people"), primary_key=True),
        sa.Column("listed_id", sa.Integer, _refers_to("people"), primary_key=True, index=True),
        sa.Column("opened_link", sa.Boolean, nullable=False),
        sa.Column("two_people", sa.Boolean, nullable=False),
    )
    op.create_table(
        "own_conflicts",
        sa.Column("candidate_id", sa.Integer, _refers_to("people"), primary_key=True),
        sa.Column("faculty_id", sa.Integer, _refers_to("people"), primary_key=True, index=True),
        sa.Column("was_barred", sa.Boolean, nullable=False),
    )
    op.create_table(
        "departed",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("drive_id", sa.Integer, _refers_to("drives"), nullable=False),
        *(sa.Column(name, sa.String, nullable=False) for name in ("role", "code", "name", "email")),
    )


def _refers_to(table: str) -> sa.ForeignKey:
    return sa.ForeignKey(f"{table}.id", ondelete="CASCADE")
