cdef enum:
    ENDING_LENGTH = 5
    LEMMA_START = 255       # in an ending, stands before the first letter of a short lemma

cdef struct Stems:
    const Letters* letters
    const uint64_t* endings     # sorted; a byte for each letter, the last letter lowest
    const uint8_t* costs        # for each ending and part of speech, in quarters of a bit
    const uint8_t* part         # for each symbol: 1 + the part of speech, if it is a template
    int count, parts, letter, odd_letter


cdef int lemma_cost(const Stems* stems, const Letter* lemma, int length, int part) noexcept nogil:
    """The longest ending that the lexicon's lemmas share, and a flat price for other letters."""
    cdef int size = min(length + 1, ENDING_LENGTH), at, letter, low, half, count, cost = 0
    cdef uint64_t ending = 0
    for at in range(length - size, length):
        letter = stems.letters.lower[lemma[at]] if at >= 0 else LEMMA_START
        ending = ending << 8 | min(letter, LEMMA_START)
    while True:
        low, count = 0, stems.count
        while count > 1:
            half = count >> 1
            low, count = low + (half & -<int>(stems.endings[low + half - 1] < ending)), count - half
        if stems.endings[low] == ending or not size:
            cost += stems.letter * (length + 1 - size)
            return cost + stems.costs[<size_t>low * stems.parts + part] * 10 // 4
        size -= 1
        ending &= ((<uint64_t>1) << 8 * size) - 1
        cost += stems.odd_letter


cdef class StemModel:
    """What the spelling of an unknown lemma costs in each part of speech.

    `letter` is the price of a letter before the ending, and `odd_letter` comes on top for each
    of the last few that is in no common ending.
    """

    cdef Section endings, costs, part
    cdef Symbols symbols
    cdef Stems stems

    def __cinit__(self, Symbols symbols not None, endings, costs, part, letter, odd_letter):
        cdef Stems* stems = &self.stems
        cdef int symbol
        self.symbols, stems.letters = symbols, symbols.alphabet.letters
        self.endings, self.costs, self.part = Section(endings), Section(costs), Section(part)
        stems.endings = <const uint64_t*>self.endings.view.buf
        stems.costs = <const uint8_t*>self.costs.view.buf
        stems.part = <const uint8_t*>self.part.view.buf
        stems.count, stems.letter, stems.odd_letter = self.endings.view.len // 8, letter, odd_letter
        if stems.count < 1 or self.part.view.len != symbols.table.size:
            raise ValueError("the guesser's tables do not agree")
        stems.parts = self.costs.view.len // stems.count
        for symbol in range(symbols.table.size):
            if stems.part[symbol] > stems.parts:
                raise ValueError("the guesser's tables do not agree")

    def cost(self, str lemma not None, int part):
        cdef Word word
        if not 0 <= part < self.stems.parts or not self.symbols.alphabet.read(lemma, &word):
            raise ValueError("no such part of speech, or too long a lemma")
        return lemma_cost(&self.stems, word.written, word.length, part)
