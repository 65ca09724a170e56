# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False, binding=False
"""The compiled kernel: every walk over an automaton that lies in a memory-mapped pack.

alphabet.pxi     sections, symbols, and words with their letter case
accept.pxi       acceptance of a word, and of the plain words in a whole text
stems.pxi        the price of an unknown lemma's spelling
transduce.pxi    lookup, guessing and generation
batch.pxi        lookup for a list of words
error_model.pxi  the rules and slips that a search may use
search.pxi       the cheapest-first search for a near word

The walks hold no Python objects and release the GIL. Each counts its steps, so none can hang, and
whatever bytes it is given, none reads outside them.
"""

include "alphabet.pxi"
include "accept.pxi"
include "stems.pxi"
include "transduce.pxi"
include "batch.pxi"
include "error_model.pxi"
include "search.pxi"
