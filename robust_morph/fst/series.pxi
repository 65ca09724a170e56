# A text has many tokens, but few different ones. So Python works on each different one, and the
# loops over all of them are here.

@cython.final
cdef class Series:
    """A sequence that keeps its different `items` once, and has the number of one at each place.

    As it is first made, it has each of them in turn.
    """

    cdef readonly list items
    cdef bytes held
    cdef const uint32_t* numbers
    cdef Py_ssize_t length

    def __init__(self, list items not None):
        cdef Py_ssize_t at
        self.hold(items, blank_bytes(4 * len(items)))
        for at in range(self.length):
            (<uint32_t*>self.numbers)[at] = at

    cdef Series hold(self, list items, bytes numbers):
        if self.held is not None:
            raise ValueError("a series is made once")
        self.items, self.held, self.length = items, numbers, len(numbers) // 4
        self.numbers = <const uint32_t*><const char*>numbers
        return self

    @staticmethod
    def of(things):
        """Equal things become one item."""
        cdef dict known = {}
        cdef list numbers = [known.setdefault(thing, len(known)) for thing in things]
        cdef Series made = series_of(list(known), blank_bytes(4 * len(numbers)))
        cdef Py_ssize_t at
        for at in range(made.length):
            (<uint32_t*>made.numbers)[at] = numbers[at]
        return made

    cdef inline object item(self, Py_ssize_t at):
        return <object>PyList_GetItem(self.items, self.numbers[at])

    cdef inline object next_item(self, Py_ssize_t at):
        """For one who goes through the series: a later item is fetched from memory early."""
        if at + 16 < self.length:
            fetch_early(PyList_GetItem(self.items, self.numbers[at + 16]))
        return self.item(at)

    cdef Py_ssize_t checked_count(self) except -1:
        """Of the items. Their list is open to Python, and may have shrunk."""
        cdef Py_ssize_t at, count = len(self.items)
        for at in range(self.length):
            if self.numbers[at] >= count:
                raise ValueError("a series lacks an item")
        return count

    def __len__(self):
        return self.length

    def __getitem__(self, place):
        cdef Py_ssize_t at, start, end, step
        if type(place) is slice:
            start, end, step = place.indices(self.length)
            return [self.item(at) for at in range(start, end, step)]
        at = place
        if not -self.length <= at < self.length:
            raise IndexError("the series has no such place")
        return self.item(at + self.length if at < 0 else at)

    def __iter__(self):
        return iter(self[:])

    def with_items(self, list items not None):
        """The series in which each item has given way to the one in its place in that list."""
        if len(items) != len(self.items):
            raise ValueError("each item needs one in its place")
        return series_of(items, self.held)

    def changed(self, dict things not None):
        """The series with other things at some places."""
        if not things:
            return self
        cdef Series made = series_of(list(self.items), blank_bytes(4 * self.length))
        cdef Py_ssize_t at
        memcpy(<void*>made.numbers, self.numbers, 4 * self.length)
        for at, thing in things.items():
            if not 0 <= at < self.length:
                raise IndexError("the series has no such place")
            (<uint32_t*>made.numbers)[at] = len(made.items)
            made.items.append(thing)
        return made

    def counts(self):
        """How many places each item has."""
        cdef Py_ssize_t at, count = self.checked_count()
        cdef bytes held = blank_bytes(4 * count)
        cdef uint32_t* counts = <uint32_t*><char*>held
        for at in range(self.length):
            counts[self.numbers[at]] += 1
        return [counts[at] for at in range(count)]

    def places(self, wanted):
        """Those of the items for which `wanted` gives true, in a view of 32-bit numbers."""
        cdef bytes held = bytes(wanted), found = blank_bytes(4 * self.length + 4)
        cdef const char* is_wanted = held
        cdef uint32_t* places = <uint32_t*><char*>found
        cdef Py_ssize_t at, count = 0
        if len(held) != self.checked_count():
            raise ValueError("each item is wanted or not")
        for at in range(self.length):
            places[count] = at
            count += is_wanted[self.numbers[at]] != 0
        return memoryview(found[:4 * count]).cast("I")


cdef inline Series series_of(list items, bytes numbers):
    return (<Series>Series.__new__(Series)).hold(items, numbers)


cdef inline Series as_series(things):
    if type(things) is Series and (<Series>things).held is not None:
        return things
    return Series(list(things))


cdef bytes blank_bytes(Py_ssize_t size):
    """Zeros that nobody else has yet, and so may be written to."""
    cdef bytes made = PyBytes_FromStringAndSize(NULL, size)
    memset(<char*>made, 0, size)
    return made
