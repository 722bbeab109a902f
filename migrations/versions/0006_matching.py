"""Lesser topics, people's own words, and wishes."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def _cascading(table: str, column: str, parent: str) -> sa.ForeignKeyConstraint:
    name = f"fk_{table}_{column}"
    return sa.ForeignKeyConstraint([column], [f"{parent}.id"], name=name, ondelete="CASCADE")


def upgrade() -> None:
    op.create_table(
        "also_topics",
        sa.Column("person_id", sa.Integer, nullable=False),
        sa.Column("topic_id", sa.Integer, nullable=False),
        _cascading("also_topics", "person_id", "people"),
        _cascading("also_topics", "topic_id", "topics"),
        sa.PrimaryKeyConstraint("person_id", "topic_id", name="pk_also_topics"),
    )
    op.create_index("ix_also_topics_topic_id", "also_topics", ["topic_id"])
    op.create_table(
        "own_texts",
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("person_id", sa.Integer, nullable=False),
        sa.Column("text", sa.String, nullable=False),
        _cascading("own_texts", "person_id", "people"),
        sa.PrimaryKeyConstraint("id", name="pk_own_texts"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_own_texts_person_id", "own_texts", ["person_id"])
    op.create_table(
        "text_encodings",
        sa.Column("text_id", sa.Integer, nullable=False, autoincrement=False),
        sa.Column("stems", sa.LargeBinary, nullable=False),
        sa.Column("meaning", sa.LargeBinary, nullable=False),
        _cascading("text_encodings", "text_id", "own_texts"),
        sa.PrimaryKeyConstraint("text_id", name="pk_text_encodings"),
    )
    op.create_table(
        "topic_encodings",
        sa.Column("drive_id", sa.Integer, nullable=False),
        sa.Column("name", sa.String, nullable=False),
        sa.Column("stems", sa.LargeBinary, nullable=False),
        sa.Column("meaning", sa.LargeBinary, nullable=False),
        _cascading("topic_encodings", "drive_id", "drives"),
        sa.PrimaryKeyConstraint("drive_id", "name", name="pk_topic_encodings"),
    )
    op.create_table(
        "wishes",
        sa.Column("candidate_id", sa.Integer, nullable=False),
        sa.Column("faculty_id", sa.Integer, nullable=False),
        sa.Column("side", sa.String, nullable=False),
        sa.Column("wanted", sa.Boolean, nullable=False),
        _cascading("wishes", "candidate_id", "people"),
        _cascading("wishes", "faculty_id", "people"),
        sa.PrimaryKeyConstraint("candidate_id", "faculty_id", "side", name="pk_wishes"),
    )
    op.create_index("ix_wishes_faculty_id", "wishes", ["faculty_id"])
