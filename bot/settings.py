"""How this installation is set up, from the environment or `.env`."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

WEB_PORT = 8080
HOST = re.compile(r"([A-Za-z0-9.-]+|\[[0-9A-Fa-f:]+\])(:[0-9]{1,5})?")
WEB_ADDRESS = re.compile(r"https?://[^\s/?#@]+(/[A-Za-z0-9_~-][A-Za-z0-9_.~-]*)*/?")
"""A host and perhaps a path: https://example.edu/interviews"""


class SettingsError(Exception):
    """A setting is wrong. The message names it, and never repeats a secret."""


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="RAP_",
        env_file=".env",
        env_file_encoding="utf-8-sig",
        env_ignore_empty=True,
        extra="ignore",
        str_strip_whitespace=True,
    )

    bot_token: SecretStr = SecretStr("")
    coordinators: Annotated[frozenset[int], NoDecode] = frozenset()
    database_url: str = "sqlite:///rap.db"
    backup_folder: Path | None = None
    telegram_url: str = Field("https://api.telegram.org", pattern=r"^https?://")
    messages_per_second: float = Field(30, ge=3)
    chat_messages_per_second: float = Field(1, gt=0)

    webhook_url: str = Field("", pattern=r"^(https?://.+)?$")
    webhook_secret: str = Field("", pattern=r"^[A-Za-z0-9_-]{0,256}$", repr=False)
    webhook_host: str = "127.0.0.1"
    webhook_port: int = Field(8443, ge=1, le=65535)

    web_url: str = ""
    web_host: str = "127.0.0.1"
    web_port: int | None = Field(None, ge=1, le=65535)

    calendar_hosts: Annotated[frozenset[str], NoDecode] = frozenset()

    smtp_host: str = ""
    smtp_port: int = Field(587, ge=1, le=65535)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_user: str = ""
    smtp_password: SecretStr = SecretStr("")
    smtp_from: str = ""
    smtp_reply_to: str = ""
    smtp_per_minute: float | None = Field(None, gt=0)

    @property
    def has_token(self) -> bool:
        return bool(self.bot_token.get_secret_value().strip())

    @property
    def is_web_only(self) -> bool:
        return bool(self.web_url) and not self.has_token

    @property
    def web_listener(self) -> tuple[str, int]:
        """A plain address with a port has no proxy in front of it, so that is the port."""
        address = urlsplit(self.web_url)
        own = address.port if address.scheme == "http" else None
        return self.web_host, self.web_port or own or WEB_PORT

    @property
    def token(self) -> str:
        token = self.bot_token.get_secret_value().strip()
        if not token:
            raise SettingsError(
                "RAP_BOT_TOKEN is not set. Get a token from @BotFather, or try `rap demo`. "
                "With RAP_WEB_URL, the bot runs in browsers and needs no token."
            )
        if not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", token):
            raise SettingsError("RAP_BOT_TOKEN is not a token. Copy it again from @BotFather.")
        return token

    @field_validator("coordinators", "calendar_hosts", mode="before")
    @classmethod
    def _split(cls, items: object) -> object:
        return items.replace(",", " ").split() if isinstance(items, str) else items

    @field_validator("calendar_hosts")
    @classmethod
    def _are_hosts(cls, hosts: frozenset[str]) -> frozenset[str]:
        if not all(map(HOST.fullmatch, hosts)):
            raise ValueError("give host names, such as calendar.example.edu or example.edu:8443")
        return frozenset(host.lower() for host in hosts)

    @field_validator("web_url")
    @classmethod
    def _is_a_plain_address(cls, url: str) -> str:
        if url and not (WEB_ADDRESS.fullmatch(url) and urlsplit(url).port != 0):
            raise ValueError("give the address that people open, such as https://rap.example.edu")
        return url.rstrip("/")

    @model_validator(mode="after")
    def _mail_has_a_sender(self) -> Self:
        if self.smtp_host and "@" not in self.smtp_from:
            raise ValueError("RAP_SMTP_HOST needs RAP_SMTP_FROM, the address that mail comes from")
        return self


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        lines = [
            f"RAP_{str(fault['loc'][0]).upper()}: {fault['msg']}" if fault["loc"] else fault["msg"]
            for fault in error.errors()
        ]
        raise SettingsError("\n".join(lines)) from None
