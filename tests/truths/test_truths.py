from hypothesis import seed
from hypothesis.stateful import run_state_machine_as_test

from tests.truths.machine import Drive, plays, taken


def test_the_truths_hold_through_whole_drives():
    run_state_machine_as_test(seed(1)(Drive), settings=plays(8))
    assert taken.total() > 500
    assert taken["publish"] > 8
