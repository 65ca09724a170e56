# The fast twin of `analysis_line` in output/jsonl.py. It knows no field: it fills in *patterns*
# that the plain encoder has made. A pattern is a tuple of texts, and of numbers for the values.

cdef inline fill(list parts, tuple pattern, tuple values):
    for piece in pattern:
        parts.append(piece if type(piece) is str else (<object>values)[piece])


def fill_line(str word not None, list candidates not None, frame, plain, parse, figures):
    """A word's line as UTF-8.

    frame     patterns for what comes before the readings, between them and after; 0 is the word
    plain     by all of a path but its first letters: if those are the lemma, the pattern of the
              reading and its morphemes after the lemma. There, 0 is the lemma, 1 the morphemes
              and 2 the cost
    parse     gives the pattern, the lemma and the morphemes for the word and any other candidate
    figures   each cost as it is written
    """
    cdef list parts = []
    cdef tuple pieces, own = (word,)
    before, between, after = frame
    for candidate in candidates:
        fill(parts, between if parts else before, own)
        pieces = candidate.path.pieces
        known = plain[pieces[1:]] if pieces and type(pieces[0]) is str else None
        if known is None:
            pattern, lemma, morphemes = parse(word, candidate)
        else:
            lemma = pieces[0]
            pattern, morphemes = known
            morphemes = lemma + morphemes
        fill(parts, pattern, (lemma, morphemes, figures[candidate.cost]))
    fill(parts, after, own)
    return "".join(parts).encode()
