from tests.truths.machine import curiosity, play
from tests.truths.web_stage import WebStage


def test_the_truths_hold_through_whole_drives():
    for seed in (1, 2):
        play(3, seed)
    assert curiosity.taken.total() > 400
    assert curiosity.taken["publish"] > 5


def test_they_hold_in_browsers_by_email_and_by_turns_with_telegram():
    before = curiosity.taken.total()
    play(3, 3, WebStage)
    assert curiosity.taken.total() > before + 200
