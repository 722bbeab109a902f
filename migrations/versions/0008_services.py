"""Mail and delivery."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.add_column("inbox", sa.Column("gist", sa.BigInteger(), nullable=True))
