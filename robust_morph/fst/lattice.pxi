# A sentence as columns of options, and the features of an option in its place.
#
# An option is a cost and a row of attributes, each a hashed text. A template names a few attributes
# of the option and of its neighbours, and their values make the 64-bit key of a feature.
# pack/model.py has the notation, and makes the same keys for the pack.

cdef extern from "Python.h":
    Py_UCS4 PyUnicode_ReadChar(object text, Py_ssize_t at) except? 0xFFFFFFFF

cdef enum:
    SLOTS = 18              # attributes of an option
    MAX_OPTIONS = 16        # of a column
    MAX_TERMS = 4           # of a template
    MAX_TEMPLATES = 96
    REACH = 3               # the furthest neighbour by its place
    FAR = 14                # and the furthest that is looked for by an attribute
    # Where else a term may look.
    CHOSEN_BEFORE = 8
    NEAREST_BEFORE = 9
    NEAREST_AFTER = 10

MOST_OPTIONS = MAX_OPTIONS

cdef struct Option:
    int32_t cost
    uint32_t values[SLOTS]  # 0 for an attribute that it lacks

cdef struct Place:
    const Option* options
    const Option* assumed   # what its neighbours take it to be
    int count, own
    uint32_t varying        # a bit for each attribute in which some of the options differ

cdef struct View:
    # One option in its sentence, or after another option.
    const Place* places
    int length, at
    const Option* option
    const Option* before

cdef struct Template:
    uint64_t seed
    int number, size
    int where[MAX_TERMS]
    int slot[MAX_TERMS]

cdef struct Templates:
    int singles, pairs
    Template single[MAX_TEMPLATES]
    Template pair[MAX_TEMPLATES]    # those that look at the option chosen before


cdef uint32_t hashed(str text, Py_ssize_t last=MAX_PATH * MAX_PATH) except? 0:
    """Of so many of its `last` characters."""
    cdef uint32_t value = 2166136261u
    cdef Py_ssize_t at, length = PyUnicode_GetLength(text)
    for at in range(max(0, length - last), length):
        value = (value ^ <uint32_t>PyUnicode_ReadChar(text, at)) * 16777619u
    return (value or 1) if length else 0


# What lies beyond the ends of a sentence.
cdef Option BEYOND
BEYOND.values = [hashed("#") for _ in range(SLOTS)]
cdef Place NOWHERE = Place(&BEYOND, &BEYOND, 1, 0, 0)


cdef class Column:
    """The options at one place. Each row is a cost and then the attributes' texts."""

    cdef Option* options
    cdef int count, own
    cdef uint32_t varying

    def __init__(self, list rows not None):
        cdef int number, slot
        cdef tuple row
        self.make_room(len(rows))
        for number in range(self.count):
            row = rows[number]
            if not 1 <= len(row) <= 1 + SLOTS:
                raise ValueError("an option has too many attributes")
            self.options[number].cost = max(-FORBIDDEN, min(row[0], FORBIDDEN))
            for slot in range(len(row) - 1):
                self.options[number].values[slot] = hashed(<str?>row[slot + 1])
        self.compare_options()

    cdef void compare_options(self) noexcept:
        cdef const Option* other
        cdef int slot
        for other in self.options[1:self.count]:
            for slot in range(SLOTS):
                self.varying |= (other.values[slot] != self.options.values[slot]) << slot

    cdef int make_room(self, Py_ssize_t count) except -1:
        if self.options or not 0 < count <= MAX_OPTIONS:
            raise ValueError(f"a column is made once, with 1 to {MOST_OPTIONS} options")
        self.options = <Option*>calloc(count, sizeof(Option))
        if not self.options:
            raise MemoryError
        self.count = count
        return 0

    def __dealloc__(self):
        free(self.options)

    def __len__(self):
        return self.count

    def __bytes__(self):
        return (<char*>self.options)[:self.count * sizeof(Option)] if self.options else b""

    @staticmethod
    def of_firsts(list priced not None, int own=0):
        """From pairs of a cost and a column: each column's first option, at that cost.

        `own` is the one that the text has.
        """
        cdef Column made = Column.__new__(Column)
        cdef int number
        made.make_room(len(priced))
        made.own = max(0, min(own, made.count - 1))
        for number in range(made.count):
            cost, column = priced[number]
            made.options[number] = filled(column).options[0]
            made.options[number].cost = max(-FORBIDDEN, min(cost, FORBIDDEN))
        made.compare_options()
        return made


cdef inline Column filled(column):
    if not isinstance(column, Column) or not (<Column>column).options:
        raise TypeError("a column is needed")
    return <Column>column


cdef class Lattice:
    """Columns in a row. `ends` has the place after each sentence, and `assumed` the option that
    each column is taken for by its neighbours, if that is not its first."""

    cdef Place* places
    cdef int* ends
    cdef int length, sentences
    cdef list columns

    def __cinit__(self, columns, ends, assumed=None):
        cdef Series row = as_series(columns)
        cdef Column column
        cdef Place* place
        cdef bytes choices = None if assumed is None else bytes(assumed)
        cdef int at, end = 0
        ends = tuple(ends)
        cdef int count = row.checked_count()
        self.columns, self.length, self.sentences = list(row.items), row.length, len(ends)
        # After those of the row stands a place for each of its items.
        self.places = <Place*>malloc(sizeof(Place) * (<size_t>self.length + count + 1))
        self.ends = <int*>malloc(sizeof(int) * (<size_t>self.sentences + 1))
        if not self.places or not self.ends:
            raise MemoryError
        if choices is not None and len(choices) != self.length:
            raise ValueError("each column needs its choice")
        for at in range(count):
            column = filled(item_of(self.columns, at, count))
            self.places[self.length + at] = Place(
                column.options, column.options, column.count, column.own, column.varying
            )
        for at in range(self.length):
            place = self.places + at
            place[0] = self.places[self.length + row.numbers[at]]
            if choices is not None:
                if <uint8_t>choices[at] >= place.count:
                    raise ValueError("a column has no such option")
                place.assumed += <uint8_t>choices[at]
        for at in range(self.sentences):
            if not end < ends[at] <= self.length:
                raise ValueError("the sentences must end in order")
            self.ends[at] = end = ends[at]
        if end != self.length:
            raise ValueError("the last sentence must end with the columns")

    def __dealloc__(self):
        free(self.places)
        free(self.ends)

    cdef inline int start(self, int sentence) noexcept nogil:
        return self.ends[sentence - 1] if sentence else 0

    cdef inline View view(self, int sentence, int at) noexcept nogil:
        cdef int start = self.start(sentence)
        return View(self.places + start, self.ends[sentence] - start, at - start, NULL, NULL)


cdef int read_templates(Templates* into, list templates) except -1:
    """Each is a seed and its terms: pairs of where to look and which attribute."""
    cdef Template one
    cdef bint is_pair
    cdef int at
    if len(templates) > MAX_TEMPLATES:
        raise ValueError("there are too many templates")
    into.singles = into.pairs = 0
    for number, (seed, terms) in enumerate(templates):
        if not 0 < len(terms) <= MAX_TERMS:
            raise ValueError("a template has too many terms")
        one.seed, one.number, one.size = seed, number, len(terms)
        is_pair = any([where == CHOSEN_BEFORE for where, _ in terms])
        for at in range(one.size):
            one.where[at], one.slot[at] = terms[at]
            if not 0 <= one.slot[at] < SLOTS or not (
                one.where[at] in (0, CHOSEN_BEFORE) if is_pair
                else -REACH <= one.where[at] <= REACH
                or one.where[at] in (NEAREST_BEFORE, NEAREST_AFTER)
            ):
                raise ValueError("a template looks where it cannot")
        if is_pair:
            into.pair[into.pairs] = one
            into.pairs += 1
        else:
            into.single[into.singles] = one
            into.singles += 1
    return 0


cdef inline const Option* assumed_at(const View* view, int at) noexcept nogil:
    return view.places[at].assumed if 0 <= at < view.length else &BEYOND


cdef inline uint32_t value_of(const View* view, int where, int slot) noexcept nogil:
    cdef int step, distance
    cdef uint32_t value
    if where == 0:
        return view.option.values[slot]
    if where == CHOSEN_BEFORE:
        return view.before.values[slot]
    if where <= REACH:
        return assumed_at(view, view.at + where).values[slot]
    step = 1 if where == NEAREST_AFTER else -1
    for distance in range(1, FAR + 1):
        value = assumed_at(view, view.at + step * distance).values[slot]
        if value:
            return value
    return 0


cdef inline uint64_t key_of(const Template* template, const View* view) noexcept nogil:
    """0 if an attribute is lacking."""
    cdef uint64_t key = template.seed
    cdef uint32_t value
    cdef int at
    for at in range(template.size):
        value = value_of(view, template.where[at], template.slot[at])
        if not value:
            return 0
        key = mixed(key, value)
    return key
