# A walk's result, as Python sees it. Few are ever asked for more than their cost and their stem,
# so one holds only its first letters and a tail that it shares with many others. Its `Path` and
# its charges are made when they are asked for.

cdef enum:
    PRICED_ANEW = -1


@cython.final
@cython.no_gc
cdef class Tail:
    """All of a path after its first letters, and all that it costs but for its lemmas."""

    cdef str joined
    cdef tuple pieces, deviations, itemised
    cdef int kinds, template
    cdef Symbols symbols
    cdef bytes priced       # pairs of 32-bit numbers: a symbol, and what it costs
    # What tagging has made of it: see entries.pxi.
    cdef object sense
    cdef str morphemes, standard

    cdef tuple charges(self):
        cdef const int32_t* pairs = <const int32_t*><const char*>self.priced
        cdef int at, kind
        if self.itemised is None:
            charges = []
            for at in range(0, len(self.priced) // 4, 2):
                kind = self.symbols.table.kind[pairs[at]]
                term = LEMMA_TERM if kind == TEMPLATE else AFFIXES_TERM
                term = RULES_TERM if kind & (DEVIATION | UNLICENSED) else term
                charges.append((term, self.symbols.objects[pairs[at]], pairs[at + 1]))
            self.itemised = tuple(charges)
        return self.itemised

    cdef str notation(self):
        if self.joined is None:
            self.joined = "".join(self.pieces)
        return self.joined

    cdef str shown(self):
        if self.morphemes is None:
            self.morphemes = without_hidden(self.pieces)
        return self.morphemes


@cython.final
@cython.no_gc
cdef class Candidate:
    """A path with what it costs. Candidates sort cheapest first, and then by their notation."""

    cdef readonly int cost
    cdef int of_lemma       # the charge, or PRICED_ANEW if `added` has all the charges
    cdef str head
    cdef Tail tail
    cdef tuple added
    cdef object whole
    cdef object described   # see entries.pxi

    def __init__(self, int cost, path, tuple charges not None):
        cdef tuple pieces = path.pieces
        self.cost, self.of_lemma, self.added, self.whole = cost, PRICED_ANEW, charges, path
        self.head = pieces[0] if pieces and type(pieces[0]) is str else ""
        self.tail = Tail.__new__(Tail)
        self.tail.pieces = pieces[1:] if self.head else pieces
        self.tail.kinds = path.kinds
        self.tail.deviations, self.tail.template = tuple(path.deviations), path.template

    cdef inline Tail rest(self):
        if self.tail is None:
            raise TypeError("a candidate has no path")
        return self.tail

    @property
    def path(self):
        cdef Tail tail = self.rest()
        if self.whole is None:
            pieces = (self.head,) + tail.pieces if self.head else tail.pieces
            self.whole = new_tuple(Path, (self.head + tail.notation(), pieces, tail.kinds))
        return self.whole

    @property
    def pieces(self):
        """The path's first letters, if it starts with some, and all its other pieces."""
        return self.head, self.rest().pieces

    @property
    def charges(self):
        cdef Tail tail = self.rest()
        if self.of_lemma == PRICED_ANEW:
            return self.added
        return ((LEMMA_TERM, "", self.of_lemma),) + tail.charges() + self.added

    # These are the path's.

    @property
    def kinds(self):
        return self.rest().kinds

    @property
    def deviations(self):
        return self.rest().deviations

    @property
    def template(self):
        return self.rest().template

    @property
    def morphemes(self):
        return self.head + self.rest().shown()

    @property
    def standard_notation(self):
        cdef Tail tail = self.rest()
        if tail.standard is None:
            tail.standard = "".join([x for x in tail.pieces if getattr(x, "kind", 0) != DEVIATION])
        return self.head + tail.standard

    @property
    def start(self):
        return self.head or self.path.start

    @property
    def stem(self):
        return self.head if not self.rest().kinds & PARTING and self.head else self.path.stem

    def has_morphemes_of(self, Candidate other not None):
        return self.head == other.head and self.rest().shown() == other.rest().shown()

    def term(self, term):
        return sum([cost for own, _, cost in self.charges if own is term])

    cdef Candidate copy(self, int cost, int of_lemma, tuple added):
        cdef Candidate made = Candidate.__new__(Candidate)
        made.cost, made.of_lemma, made.added = cost, of_lemma, added
        made.head, made.tail, made.whole = self.head, self.rest(), self.whole
        made.described = self.described
        return made

    def plus(self, term, int cost, cause=""):
        if not cost:
            return self
        return self.copy(self.cost + cost, self.of_lemma, self.added + ((term, cause, cost),))

    def at_price(self, term, int cost, cause):
        """The same path with this as its only charge."""
        return self.copy(cost, PRICED_ANEW, ((term, cause, cost),))

    def with_path(self, path):
        return Candidate(self.cost, path, self.charges)

    def __lt__(self, Candidate other not None):
        if self.cost != other.cost:
            return self.cost < other.cost
        return self.head + self.rest().notation() < other.head + other.rest().notation()

    def __eq__(self, other):
        return (
            type(other) is Candidate
            and self.cost == (<Candidate>other).cost
            and (self.path, self.charges) == (other.path, other.charges)
        )

    def __hash__(self):
        return hash((self.cost, self.head, self.rest().notation()))

    def __repr__(self):
        return f"Candidate({self.cost}, {self.path.notation!r})"


cdef Candidate candidate_of(const Found* found, Symbols symbols, Costs costs):
    """A cost symbol is a lemma's if it comes with the stem. Many paths share the rest."""
    cdef uint16_t rest[MAX_PATH]
    cdef const Table* table = &symbols.table
    cdef Candidate made = Candidate.__new__(Candidate)
    cdef int index, symbol, kind, last_kind = 0, size = 0, letters = 0
    cdef bint has_letters = False
    made.cost, made.of_lemma, made.added = found.cost, found.spelling, ()
    for index in range(found.symbols):
        symbol = symbols_of(found)[index]
        kind = table.kind[symbol]
        if kind == LETTER and not size:
            letters += table.start[symbol + 1] - table.start[symbol]
        elif kind != COST or not last_kind & (LETTER | TAG | CLASS):
            rest[size] = symbol
            size, has_letters = size + 1, has_letters or kind == LETTER
        if not kind & (AFFIXES | DEVIATION | UNLICENSED | TEMPLATE | COST) or (
            kind == COST and last_kind & (LETTER | TAG | CLASS)
        ):
            made.of_lemma += costs.prices.of_symbol[symbol]
        last_kind = kind
    key = (<char*>rest)[:2 * size]
    made.head, made.tail = text_of(notation_of(found), letters), costs.tails.get(key)
    if made.tail is None:
        if len(costs.tails) > costs.most_tails:
            costs.tails.clear()
        made.tail = new_tail(rest, size, symbols, &costs.prices)
        if not has_letters:  # of a second stem, or of one after a prefix
            costs.tails[key] = made.tail
    return made


cdef Tail new_tail(const uint16_t* rest, int size, Symbols symbols, const Prices* prices):
    cdef Tail tail = Tail.__new__(Tail)
    cdef int32_t priced[2 * MAX_PATH + 2]
    cdef list pieces = []
    cdef int index, kind, count = 0, before = 0, last_kind = 0
    tail.deviations, tail.template, tail.symbols = (), -1, symbols
    for index in range(size):
        symbol, kind = symbols.objects[rest[index]], symbols.table.kind[rest[index]]
        priced[count] = rest[index]
        priced[count + 1] = price(prices, &symbols.table, &before, rest[index])
        count += 2 * (kind & (DEVIATION | UNLICENSED | AFFIXES | COST | TEMPLATE) != 0)
        if kind == DEVIATION:
            tail.deviations += (symbol.number,)
        if kind == TEMPLATE and tail.template < 0:
            tail.template = symbol.number
        if kind == COST:
            continue
        if kind != LETTER:
            pieces.append(symbol)
            tail.kinds |= kind
        elif last_kind == LETTER:
            pieces.append(pieces.pop() + symbol.form)
        else:
            pieces.append(symbol.form)
        last_kind = kind
    priced[count], priced[count + 1] = 0, pair_price(prices, before, 0)
    tail.priced = (<char*>priced)[:4 * (count + 2)]
    tail.pieces = tuple(pieces)
    return tail
