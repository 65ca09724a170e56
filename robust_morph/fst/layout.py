"""Constants of the automaton layout, shared by the writer and the readers. See kernel.pyx."""

# Symbol 0 is the empty string. The letters, which are all that a word can hold, come next.
MAX_LETTERS = 0x7FFE
MAX_SYMBOLS = 0xFFFF
# Letters on one side of a sound rule.
MAX_REWRITE = 12
# Letters of a lemma's ending that the guesser weighs. Each takes a byte, so only the 254 commonest
# letters tell endings apart.
ENDING_LENGTH = 5
LEMMA_START = 255

# How a state ends a word: as a standard one, or only by a non-standard morpheme.
STANDARD = 1
VARIANT = 2
# The acceptor finds the arcs of the first letters by a mask, and ends in some zero cells.
COMMON_LETTERS = 29
PADDING = 32
# From this letter on, an arc of the acceptor takes two cells.
WIDE = 255
# From this number on, such an arc is a mark: see accept.pxi.
FIRST_MARK = 0x8000
# A transducer's state with this look-ahead is tried before any letters.
ANY_AHEAD = (1 << 64) - 1
