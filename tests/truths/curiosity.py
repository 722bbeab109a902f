"""Which button to tap next: mostly one that is seldom tapped, or that has led to one."""

from collections import Counter, defaultdict

FADING = 0.5
"""A rare button one tap further on draws half as much."""
LOOKING_AHEAD = 4


class Curiosity:
    def __init__(self):
        self.taken, self._led_to, self._appeal = Counter(), defaultdict(set), {}

    def note(self, route, offered):
        self.taken[route] += 1
        self._led_to[route].update(offered)

    def reflect(self):
        """Only between runs: Hypothesis plays a failure again, and it must go the same way."""
        known = {*self._led_to, *(route for later in self._led_to.values() for route in later)}
        own = self._appeal = {route: 1 / (1 + self.taken[route]) for route in known}
        for _ in range(LOOKING_AHEAD):
            onward = {
                route: max((self._appeal[later] for later in self._led_to[route]), default=0)
                for route in known
            }
            self._appeal = {route: max(own[route], FADING * onward[route]) for route in known}

    def choose(self, draw, routes):
        routes = sorted(routes)
        return draw.choices(routes, [self._appeal.get(route, 1) for route in routes])[0]
