"""Most chat tests begin alike. The first plays that beginning, and the others get its result."""

import sqlite3
from contextlib import closing
from copy import deepcopy
from itertools import count

import time_machine

from tests.databases import shared_store
from tests.world import User

_RESULTS = {}


async def reach(world, stage, play):
    """`play` leads an untouched world to this stage. Any other world has to play it itself."""
    is_plain = world.store is shared_store() and not time_machine.escape_hatch.is_travelling()
    way = (world.stage, stage)
    if not is_plain or world.untouched != _marks(world):
        await play()
        return
    if way in _RESULTS:
        _restore(world, *_RESULTS[way])
    else:
        await play()
        _RESULTS[way] = _saved(world)
    world.catch_up()
    world.coordinator.news()
    note_untouched(world, stage)


def note_untouched(world, stage):
    world.stage, world.untouched = stage, _marks(world)


def _marks(world):
    with closing(sqlite3.connect(world.store.file or ":memory:")) as file:
        contents = hash(file.serialize()) if world.store.file else None
    return world.sandbox._messenger.revision, dict(world.settings), contents


def _saved(world):
    rows, messenger = sqlite3.connect(":memory:"), world.sandbox._messenger
    with closing(sqlite3.connect(world.store.file)) as file:
        file.backup(rows)
    chats = {id: vars(chat) for id, chat in messenger.chats.items()}
    telegram = deepcopy((chats, messenger.files, messenger.menus, messenger.revision))
    return rows, telegram, {id: (user.id, user.name) for id, user in world.people.items()}


def _restore(world, rows, telegram, people):
    with closing(sqlite3.connect(world.store.file)) as file:
        rows.backup(file)
    for id, account in people.items():
        world.people.setdefault(id, User(world, world.sandbox.account(*account)))
    world._ids = count(max(user.id for user in world.people.values()) + 1)
    messenger = world.sandbox._messenger
    chats, messenger.files, messenger.menus, messenger.revision = deepcopy(telegram)
    for id, contents in chats.items():
        vars(messenger.chats[id]).update(contents)
    messenger._message_ids = count(messenger.revision + 1)
