"""A generated city of 10,000 stops, numbered row by row on a grid of 100 by 100. Rules read it a stop at a time."""

import atexit
import random

import dlvhex

SIDE = 100
QUICKEST_RIDE = 2

dice = random.Random(1)
links = {stop: [] for stop in range(SIDE * SIDE)}
for stop in links:
    east = [stop + 1] if stop % SIDE < SIDE - 1 else []
    south = [stop + SIDE] if stop + SIDE in links else []
    for neighbour in east + south:
        if dice.random() < 0.85:
            minutes = QUICKEST_RIDE + int(3 * dice.random())
            links[stop].append((neighbour, minutes))
            links[neighbour].append((stop, minutes))
kiosks = {stop for stop in links if dice.random() < 0.02}
stops_read = set()


def link(stop):
    """&link[Stop](Next,Minutes)"""
    stops_read.add(stop.intValue())
    for ride in links[stop.intValue()]:
        dlvhex.output(ride)


def atLeast(start, goal):
    """&atLeast[Start,Goal](Minutes): no journey between the two is quicker."""
    rows, columns = (abs(a - b) for a, b in zip(divmod(start.intValue(), SIDE), divmod(goal.intValue(), SIDE)))
    dlvhex.output((QUICKEST_RIDE * (rows + columns),))


def kiosk(stop):
    """&kiosk[Stop]"""
    if stop.intValue() in kiosks:
        dlvhex.output(())


def register():
    # The map is finite, so following its links comes to an end.
    finite = dlvhex.ExtSourceProperties()
    finite.addFiniteOutputDomain(0)
    finite.addFiniteOutputDomain(1)
    dlvhex.addAtom("link", (dlvhex.CONSTANT,), 2, finite)
    dlvhex.addAtom("atLeast", (dlvhex.CONSTANT, dlvhex.CONSTANT), 1)
    dlvhex.addAtom("kiosk", (dlvhex.CONSTANT,), 0)
    atexit.register(lambda: print("read the links of %d of %d stops" % (len(stops_read), len(links))))
