"""The joint search over panels and slots. Repair is the same search with a price on change.

board                       the state, as arrays
encoding, times, worth      a problem as a board
start                       the layout that a search begins with
strategy, finish            how a plan and a repair spend their work
cooling, anneal             the annealer, from Python and compiled
moves, room_moves, seating  what it tries
bookings, rules             every write to a plan, and the hard rules that it must pass
costs, prices, blends       the aims
compiling                   how numba builds it
"""
