# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False, binding=False
"""The compiled kernel: every walk over an automaton that lies in a memory-mapped pack.

alphabet.pxi     sections, letters, and words with their letter case
symbols.pxi      the symbols that transducers write, and their kinds
accept.pxi       acceptance of a word, and of the plain words in a whole text
runs.pxi         the tokeniser's loop over a text
prices.pxi       what symbols and pairs of morphemes cost
stems.pxi        the price of an unknown lemma's spelling
transduce.pxi    the walks that look up, guess and generate
transducer.pxi   their results as paths, with what each cost is made of
batch.pxi        lookup for a list of words
lines.pxi        a word's line of JSON
error_model.pxi  the rules and slips that a search may use
search.pxi       the search for a near word
lattice.pxi      a sentence as columns of options, and their features
chain.pxi        the cheapest way through those, under the context model
learn.pxi        the fitting of that model

The walks hold no Python objects and release the GIL. Each counts its steps, so none can hang, and
whatever bytes it is given, none reads outside them.
"""

include "alphabet.pxi"
include "output.pxi"
include "symbols.pxi"
include "accept.pxi"
include "runs.pxi"
include "prices.pxi"
include "stems.pxi"
include "transduce.pxi"
include "candidates.pxi"
include "transducer.pxi"
include "foresight.pxi"
include "batch.pxi"
include "error_model.pxi"
include "search.pxi"
include "lattice.pxi"
include "chain.pxi"
include "entries.pxi"
include "lines.pxi"
include "learn.pxi"
