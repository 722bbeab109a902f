from tests.truths.machine import curiosity, play


def test_the_truths_hold_through_whole_drives():
    for seed in (1, 2):
        play(3, seed)
    assert curiosity.taken.total() > 400
    assert curiosity.taken["publish"] > 5
