"""What the search pays for each shortcoming. The unit is the match of one typical good seat.

Each of the first prices is far above the next, which puts the aims in strict order.
"""

FORBIDDEN = 1e13
LEFT_OUT = 1e9
BROKEN_PROMISE = 2e7
"""Added for leaving out someone who had a place: others go first."""
MOVED = 1e6
UNMET_PIN = 2e5
"""Added for leaving out someone who is pinned, but has had no place yet."""
OVERLOAD = 2e4
"""A seat over the fair share, where no limit was given: only to get someone placed."""
NO_EXPERT = 4e3
HOP = 650.0
"""A panelist has too little time to reach another room. Six of them are less than no expert."""
NEW_ROOM = 450.0
"""In a repair, for someone who keeps their time. Their panel must be told too."""
UNDERLOAD = 300.0
"""A seat short of the minimum load."""
NEW_SEAT = 200.0
"""In a repair. More than one seat can gain in quality, so nobody is disturbed for that."""
GUEST = 85.0
"""A seat of a standing panel changes hands. Doing so and back again is less than a new seat."""
IF_NEEDED = 30.0
"""Someone comes when they would rather not. No better match, nor one more expert, is worth that."""

UNEVEN_LOAD_IN_REPAIR = 10.0
"""Stands in for both load prices: an even load is no reason to disturb anyone."""
STILL_NO_EXPERT = 10.0
"""In a repair, for a panel that was published without one: no reason by itself to change it."""
BEST_MATCH = 150.0
BEST_MATCH_IN_REPAIR = 8.0
"""Caps on one seat's match, so that a rare expert cannot outbid the aims above."""

WASTED_SEAT = 12.0
WASTED_STANDING_SEAT = 1.2
"""Few panels suit a whole sitting. At the full price, the first ones found would never change."""
SAME_DOMAIN = 0.6
GENERALIST = 0.3
"""Rebates on a wasted seat, so that it goes to the nearest thing to an expert."""
COVERED_TOPIC = 0.39
"""The prices that depend on the kind of drive are in `blends`, and this is its plainest."""
LATENESS = 0.1
"""For an interview in the last slot that may be used, and in proportion before it."""
LONGER_DRIVE = 6.0
"""For each candidate, if the drive takes twice as many numbered slots as it must."""
LATER_DAY = 0.5
"""The same in a calendar, whose days have been set aside already."""
EXTRA_SLOT = 5.0
"""In a repair, for each slot by which an interview runs past the old finish, up to a few."""

TROUBLE = 100.0
"""An interview dearer than this has more wrong with it than its quality, and gets more moves."""
