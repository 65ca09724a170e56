# A path costs a price for each symbol, and one for each affix given the affix or class before it.
# Symbol 0 stands for the start and the end of the word. Few pairs have a price of their own, and
# the rest cost what it takes to leave the one and to enter the other:
#
#   starts      for each symbol, where its own pairs begin in the next two; and then their end
#   columns     the second symbol of each pair, rising
#   of_pair     its price
#   defaults    for each symbol, the price of leaving it and that of entering it

cdef struct Prices:
    const uint16_t* of_symbol
    const uint32_t* starts
    const uint16_t* columns
    const uint16_t* of_pair
    const uint16_t* defaults


cdef class Costs:
    cdef list sections
    cdef dict tails     # the ends of paths that have been priced by these
    cdef Py_ssize_t size, most_tails
    cdef Prices prices

    def __cinit__(self, of_symbol, starts, columns, of_pair, defaults, most_tails=1 << 11):
        cdef Py_ssize_t symbol, pairs = len(memoryview(of_pair).cast("B")) // 2
        cdef Prices* prices = &self.prices
        self.sections, self.tails, self.most_tails = [], {}, most_tails
        self.size = len(memoryview(of_symbol).cast("B")) // 2
        prices.of_symbol = <const uint16_t*>self.hold(of_symbol, 2 * self.size)
        prices.starts = <const uint32_t*>self.hold(starts, 4 * (self.size + 1))
        prices.columns = <const uint16_t*>self.hold(columns, 2 * pairs)
        prices.of_pair = <const uint16_t*>self.hold(of_pair, 2 * pairs)
        prices.defaults = <const uint16_t*>self.hold(defaults, 4 * self.size)
        for symbol in range(self.size + 1):
            if prices.starts[symbol] > pairs:
                raise ValueError("the cost tables do not agree")

    cdef const void* hold(self, data, Py_ssize_t size) except? NULL:
        cdef Section section = Section(data)
        if section.view.len != size:
            raise ValueError("the cost tables do not agree")
        self.sections.append(section)
        return section.view.buf


cdef inline int pair_price(const Prices* prices, int before, int symbol) noexcept nogil:
    cdef int64_t half, at = prices.starts[before], count = prices.starts[before + 1] - at
    while count > 1:
        half = count >> 1
        at, count = at + (half & -<int64_t>(prices.columns[at + half - 1] < symbol)), count - half
    if count == 1 and prices.columns[at] == symbol:
        return prices.of_pair[at]
    return prices.defaults[2 * before] + prices.defaults[2 * symbol + 1]


cdef inline int price(
    const Prices* prices, const Table* table, int* before, int symbol
) noexcept nogil:
    """What a symbol costs. `before` is the last affix or class, and moves on."""
    cdef int cost = prices.of_symbol[symbol]
    if table.kind[symbol] & AFFIXES:
        cost += pair_price(prices, before[0], symbol)
    if table.kind[symbol] & (AFFIXES | CLASS):
        before[0] = symbol
    return cost
