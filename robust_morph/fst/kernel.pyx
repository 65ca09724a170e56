# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False, binding=False
"""The compiled kernel: every walk over an automaton that lies in a memory-mapped pack.

alphabet.pxi       sections, letters, and words with their letter case
output.pxi         bytes that are being written
symbols.pxi        the symbols that transducers write, and their kinds
series.pxi         long sequences of few different things
accept.pxi         acceptance of a word
scan.pxi           and of the plain words in a whole text
runs.pxi           cutting a text into tokens
sentences.pxi      and into sentences
beginnings.pxi     the words of a list that a text nearly begins with
prices.pxi         what symbols and pairs of morphemes cost
stems.pxi          the price of an unknown lemma's spelling
transduce.pxi      the walks that look up, guess and generate
candidates.pxi     one of their results, with what its cost is made of
transducer.pxi     the same walks, for Python
foresight.pxi      the tables by which walks leave a branch early
batch.pxi          lookup for a list of words
error_model.pxi    the rules and slips that a search may use
search_tables.pxi  those that fit one word
search_results.pxi the best that it has found
search.pxi         the search for near words
lattice.pxi        a sentence as columns of options, and their features
chain.pxi          the cheapest way through those, under the context model
entries.pxi        a word's readings as such a column
lines.pxi          the writing of those, in the formats of `analyse`
learn.pxi          the fitting of the context model

The walks hold no Python objects and release the GIL. Each counts its steps, so none can hang, and
whatever bytes it is given, none reads outside them.
"""

include "alphabet.pxi"
include "output.pxi"
include "symbols.pxi"
include "series.pxi"
include "accept.pxi"
include "scan.pxi"
include "runs.pxi"
include "sentences.pxi"
include "beginnings.pxi"
include "prices.pxi"
include "stems.pxi"
include "transduce.pxi"
include "candidates.pxi"
include "transducer.pxi"
include "foresight.pxi"
include "batch.pxi"
include "error_model.pxi"
include "search_tables.pxi"
include "search_results.pxi"
include "search.pxi"
include "lattice.pxi"
include "chain.pxi"
include "entries.pxi"
include "lines.pxi"
include "learn.pxi"
