"""The RAP bot: chat, store and delivery around the planning library."""
