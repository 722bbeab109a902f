"""How this installation is set up, from the environment or `.env`."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, SecretStr, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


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

    smtp_host: str = ""
    smtp_port: int = Field(587, ge=1, le=65535)
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_user: str = ""
    smtp_password: SecretStr = SecretStr("")
    smtp_from: str = ""

    @property
    def token(self) -> str:
        token = self.bot_token.get_secret_value().strip()
        if not token:
            raise SettingsError(
                "RAP_BOT_TOKEN is not set. Get a token from @BotFather, or try `rap demo`."
            )
        if not re.fullmatch(r"[0-9]+:[A-Za-z0-9_-]+", token):
            raise SettingsError("RAP_BOT_TOKEN is not a token. Copy it again from @BotFather.")
        return token

    @field_validator("coordinators", mode="before")
    @classmethod
    def _split_ids(cls, ids: object) -> object:
        return ids.replace(",", " ").split() if isinstance(ids, str) else ids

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
