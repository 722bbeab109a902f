import pytest

from tests.drives import small_drive, with_changed
from tests.mail_server import mail_server


@pytest.fixture
async def mailbox():
    async with mail_server() as mailbox:
        yield mailbox


@pytest.fixture
def mailed_drive():
    return small_drive(panel_size=6, name="Tést <admissions>")


@pytest.fixture
async def mailing(world, mailbox, mailed_drive):
    """Everyone has an address. c1 and f1 never open their links."""
    drive = mailed_drive
    for person in (*drive.candidates, *drive.faculty):
        drive = with_changed(drive, person.id, email=f"{person.id}@example.org")
    world.load(drive)
    await world.restart(**mailbox.settings)
    await world.join(but=["c1", "f1"])
    return world
