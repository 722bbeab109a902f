"""Every command and button of release 1.0.0 is still understood, whatever the answer's words."""

import pytest

from tests.promises.released import upgraded
from tests.world import User

COMMANDS = {
    "coordinator": [
        *("start", "cancel", "status", "help", "setup", "invite", "nudge", "find", "why"),
        *("announce", "shortlist", "results", "plan", "reschedule", "undo", "history"),
        *("export", "newdrive"),
    ],
    "f1": ["me", "agenda", "reviews", "timezone", "mydata", "forget"],
}

# Rows of the released store: people 1 to 6 are f1 to f6, 7 to 12 are c1 to c6, and 14 waits for
# approval. Review 1 is f1's, and 4 is both the draft and the upload.
NOON, ONE = 2223095400, 2223099000  # on the drive's second day
STEPS = ("name", "topics", "times", "limit", "conflicts", "confirm", "done")
GROUPS = (
    *("waiting", "unanswered", "unreachable", "untold", "unconfirmed", "cannot", "unplanned"),
    *("left_out", "behind", "faculty", "candidates", "shortlisted", "carried_over"),
)
SETTINGS = (
    *("name", "time_zone", "days", "hours", "breaks", "slot_minutes", "gap_minutes", "topics"),
    *("panel_size", "rooms", "max_load", "min_load", "max_per_day", "review_panel_size"),
    *("review_max_load", "notice_hours", "candidates_move_themselves", "replace_panelists"),
    *("panels", "colouring", "effort", "seed"),
)
# In order: what would take a later button's row away comes after it.
BUTTONS = {
    "c1": [
        *("home", "help", "me", "calendar", "timezone", "institute_time", "confirm:1", "cannot"),
        *(f"move_me:{NOON}:{ONE}", "cancel:4"),
    ],
    "f1": [
        *("answers:1", "agenda:1:0", "+agenda:1:0", "which:0"),
        *(f"question:1:{step}" for step in STEPS),
        *("done:1:name", "topics:1:0", "section:1:1:0", "topic:1:4:1:0", "my_topics:1"),
        *("days:1:0", f"slots:1:{NOON}", f"busy:1:{NOON}:{ONE}:0:0"),
        *("conflicts:1", "candidates:1:0", "conflict:1:12:0:0"),
        *("limits:1:max_load", "limit:1:max_per_day:4", "no_limit:1:max_load"),
        *("reviews:0", "review:1", "score:1:3", "scores:0", "recuse:1:0", "leave:1"),
    ],
    "coordinator": [
        *("details:4:changes:0", "details:4:left_out:0", "timetable:4", "discard:4", "publish:4"),
        *("settle:4:0", "overwrite:4", "store:4", "more", "survey:1", "forward", "history:0"),
        *(f"group:{group}:0" for group in GROUPS),
        *("find", "card:8", "why:8", "link:8:0", "lead:2:0", "announce", "send:faculty:0"),
        *("move:8:0:0", f"move_to:8:{ONE}:0", "replace:8", "replace_with:8:2:0"),
        *("replace_by:8:2:6:0", "pins:8", "pin_panelist:8:2", "pin_when:8:0"),
        *(f"pin_time:8:{ONE}", "unpin:8", "away:0", "away_when:6:0", f"away_on:6:{NOON}:{ONE}"),
        *("away_for_good:6", "take_back:6", "draft:repair:interview:0", "draft:plan:review:0"),
        *("draft:undo:interview:0", "export", "personal_links", "invite", "mail_links", "nudge"),
        *("revoke_which", "revoke:candidate", "revoke:faculty", "approve:14:1", "approve_all:14"),
        *("coordinators", "appoint", "unappoint", "dismiss:100", "twins", "merge_whom:13"),
        *("merge:13:12:0", "shortlist", "propose:12:1", "confirm_shortlist:0", "results"),
        *("deadline", "rejections", "reject:0", "setup", "settings", "further_settings"),
        *(f"ask:{setting}:one" for setting in SETTINGS),
        *("set:seed:one:2", "keep:name:all", "keep:days:calendar", "topic_list:0"),
        *("prune_topics:0", "remove_domain:3:0", "starter_topics:0", "newdrive", "erase:1:0"),
        "begin_drive:1:1",
    ],
    "c2": [f"decline:{NOON}:{ONE}", "withdraw:8", "rejoin:8", "forget:8"],
}


@pytest.fixture
def released(store_url, workers, tmp_path, caplog):
    return upgraded("sqlite", store_url, workers, tmp_path, caplog)


async def test_every_command_is_known(released):
    async with released as drive:
        unknown = []
        for id, commands in COMMANDS.items():
            user = drive.people[id]
            for command in commands:
                # A slip gets the answer that the command itself would get if it were gone.
                refusals = [await user.say(f"/{command}x"), await user.say("/qqqq"), ""]
                if await user.say(f"/{command}") in refusals:
                    unknown.append(command)
        assert unknown == []


async def test_every_button_takes_its_arguments(released):
    async with released as drive:
        drive.people["stranger"] = User(drive.world, drive.world.sandbox.account(200, "Stranger"))
        meaningless = [await drive.press("c1", data) for data in ("gone", "help:1", "answers")]
        forbidden = [await drive.press("stranger", data) for data in ("me", "which:0", "more")]
        refusals = {*meaningless, *forbidden, ""}
        refused = [
            data
            for id, buttons in BUTTONS.items()
            for data in buttons
            if await drive.press(id, data) in refusals
        ]
        assert refused == []
