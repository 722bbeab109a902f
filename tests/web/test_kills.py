"""The real `rap serve` with no token, killed while pages are open."""

from tests import ordeals


async def test_kill_9_in_each_phase_loses_and_doubles_nothing():
    outcome = await ordeals.kills(5, on_the_web=True)
    assert outcome["notices"] >= ordeals.CANDIDATES
    assert outcome["repeated"] == 0
