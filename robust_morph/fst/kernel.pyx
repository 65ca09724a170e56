# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False
"""The compiled kernel: every walk over an automaton that lies in a memory-mapped pack.

automaton.pxi   letters, words with their case, states and arcs, and the check of a section
accept.pxi      acceptance of a word, and of the plain words in a whole text
transduce.pxi   lookup and generation
error_model.pxi the rules and slips that a search may use
search.pxi      the cheapest-first search for a near word

The walks hold no Python objects and release the GIL, and each one counts its steps, so none can
hang. An automaton is checked once, when it is wrapped; the walks then trust its indexes.
"""

include "automaton.pxi"
include "accept.pxi"
include "transduce.pxi"
include "error_model.pxi"
include "search.pxi"
