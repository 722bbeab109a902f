"""Mail and delivery."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("inbox", sa.Column("gist", sa.BigInteger(), nullable=True))
    op.add_column("accounts", sa.Column("email", sa.String, nullable=False, server_default=""))
    op.create_table(
        "calendar_entries",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("uid", sa.String(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("start", sa.DateTime(), nullable=False),
        sa.Column("end", sa.DateTime(), nullable=False),
        sa.Column("digest", sa.String(), nullable=False),
        sa.Column("arrived", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(
            ["person_id"], ["people.id"], name="fk_calendar_entries_person_id", ondelete="CASCADE"
        ),
        sa.PrimaryKeyConstraint("person_id", "uid", name="pk_calendar_entries"),
    )
