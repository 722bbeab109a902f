"""Throw-away databases on the PostgreSQL server that the environment names."""

import os
import secrets
from contextlib import contextmanager

from sqlalchemy import create_engine, make_url

POSTGRES = os.environ.get("TEST_POSTGRES_URL")


@contextmanager
def new_database():
    name, url = f"rap_{secrets.token_hex(6)}", make_url(POSTGRES)
    server = create_engine(url.set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    with server.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            yield url.set(database=name).render_as_string(hide_password=False)
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    server.dispose()
