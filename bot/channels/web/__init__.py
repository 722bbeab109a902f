"""The same conversation in a browser, with sign-in by link, served by aiohttp."""
