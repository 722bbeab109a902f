"""The joint search over panels and slots. Repair is the same search with a price on change.

encoding, worth   a problem as a board
start             the layout that a search begins with
strategy, finish  how a plan and a repair spend their work
cooling, anneal   the annealer, from Python and compiled
moves, seating    what it tries
bookings          the hard rules
costs, prices     the aims
"""
