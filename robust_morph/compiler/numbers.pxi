# Containers of whole numbers, with no Python object for an item.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.limits cimport INT_MAX
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp

cdef enum:
    NONE = -1


@cython.final
cdef class Numbers:
    """A list that can grow."""

    cdef int* at
    cdef int size
    cdef int room

    def __dealloc__(self):
        free(self.at)

    cdef int reserve(self, long long room) except -1:
        PyErr_CheckSignals()  # every long loop comes by here, so Ctrl-C is heard
        cdef void* moved = realloc(self.at, room * sizeof(int)) if room <= INT_MAX else NULL
        if moved == NULL:
            raise MemoryError
        self.at, self.room = <int*>moved, room
        return 0

    cdef inline int push(self, int value) except -1:
        if self.size == self.room:
            self.reserve(2 * <long long>self.room + 8)
        self.at[self.size] = value
        self.size += 1
        return 0


cdef Numbers filled(long long size, int value):
    cdef Numbers numbers = Numbers()
    numbers.reserve(size + 1)
    numbers.size = size
    for i in range(numbers.size):
        numbers.at[i] = value
    return numbers


@cython.final
cdef class Groups:
    """The places in a list, by their values: `k` is at `members[first[k] : first[k + 1]]`."""

    cdef Numbers first
    cdef Numbers members

    def __init__(self, Numbers values, int count):
        cdef int i
        self.first, self.members = filled(count + 1, 0), filled(values.size, 0)
        cdef int* first = self.first.at
        for i in range(values.size):
            first[values.at[i]] += 1
        for i in range(count):
            first[i + 1] += first[i]
        for i in reversed(range(values.size)):
            first[values.at[i]] -= 1
            self.members.at[first[values.at[i]]] = i


@cython.final
cdef class Numbering:
    """Gives each sequence a number, from 0 up, when it is first seen."""

    cdef int count
    cdef Numbers items  # sequence `n` is `items[first[n] : first[n + 1]]`
    cdef Numbers first
    cdef Numbers slots  # a hash table, at most half full, of pairs: a hash and a number

    def __init__(self):
        self.items, self.first, self.slots = Numbers(), filled(1, 0), filled(16, NONE)

    cdef inline int* sequence(self, int number) noexcept:
        """Valid until another is added."""
        return self.items.at + self.first.at[number]

    cdef inline int length(self, int number) noexcept:
        return self.first.at[number + 1] - self.first.at[number]

    cdef int number(self, const int* key, int length) except -1:
        cdef unsigned long long mixed = length
        cdef int i, found
        for i in range(length):
            mixed = (mixed ^ mixed >> 32 ^ <unsigned>key[i]) * 0x9E3779B97F4A7C15ULL
        cdef int hashed = mixed >> 32, mask = self.slots.size - 2, slot = hashed & mask
        while self.slots.at[slot + 1] != NONE:
            found = self.slots.at[slot + 1]
            if self.slots.at[slot] == hashed and self.length(found) == length:
                if memcmp(self.sequence(found), key, length * sizeof(int)) == 0:
                    return found
            slot = (slot + 2) & mask
        self.slots.at[slot], self.slots.at[slot + 1] = hashed, self.count
        for i in range(length):
            self.items.push(key[i])
        self.first.push(self.items.size)
        self.count += 1
        if self.count > self.slots.size // 4:
            self.grow()
        return self.count - 1

    cdef int number_pair(self, int first, int second) except -1:
        cdef int[2] key = [first, second]
        return self.number(key, 2)

    cdef int grow(self) except -1:
        cdef Numbers slots = filled(2 * <long long>self.slots.size, NONE)
        cdef int old, slot, mask = slots.size - 2
        for old in range(0, self.slots.size, 2):
            if self.slots.at[old + 1] != NONE:
                slot = self.slots.at[old] & mask
                while slots.at[slot + 1] != NONE:
                    slot = (slot + 2) & mask
                slots.at[slot], slots.at[slot + 1] = self.slots.at[old], self.slots.at[old + 1]
        self.slots = slots
        return 0


@cython.final
cdef class Partition:
    """The places in a list, in sets that can be split. At first, equal values share a set."""

    cdef int count
    cdef Numbers members  # set `s` is `members[first[s] : end[s]]`, its marked members first
    cdef Numbers first
    cdef Numbers end
    cdef Numbers marked
    cdef Numbers place  # of each member in `members`
    cdef Numbers set_of
    cdef Numbers touched  # the sets that have a marked member

    def __init__(self, Numbers values):
        cdef Numbering sets = Numbering()
        cdef int i
        self.set_of, self.place = filled(values.size, 0), filled(values.size, 0)
        for i in range(values.size):
            self.set_of.at[i] = sets.number(values.at + i, 1)
        cdef Groups groups = Groups(self.set_of, sets.count)
        self.count, self.members, self.touched = sets.count, groups.members, Numbers()
        self.first, self.end = filled(values.size, 0), filled(values.size, 0)
        self.marked = filled(values.size, 0)
        for i in range(self.count):
            self.first.at[i], self.end.at[i] = groups.first.at[i], groups.first.at[i + 1]
        for i in range(values.size):
            self.place.at[self.members.at[i]] = i

    cdef inline int mark(self, int member) except -1:
        """At most once for a member between two splits."""
        cdef int owner = self.set_of.at[member], old = self.place.at[member]
        cdef int new = self.first.at[owner] + self.marked.at[owner], other = self.members.at[new]
        self.members.at[old], self.place.at[other] = other, old
        self.members.at[new], self.place.at[member] = member, new
        if not self.marked.at[owner]:
            self.touched.push(owner)
        self.marked.at[owner] += 1
        return 0

    cdef void split(self) noexcept:
        """Part the marked members from the others. The smaller part is the new set."""
        cdef int* first = self.first.at
        cdef int* end = self.end.at
        cdef int i, old, new, cut
        while self.touched.size:
            self.touched.size -= 1
            old, new = self.touched.at[self.touched.size], self.count
            cut = first[old] + self.marked.at[old]
            self.marked.at[old] = 0
            if cut == end[old]:
                continue
            if cut - first[old] <= end[old] - cut:
                first[new], end[new], first[old] = first[old], cut, cut
            else:
                first[new], end[new], end[old] = cut, end[old], cut
            for i in range(first[new], end[new]):
                self.set_of.at[self.members.at[i]] = new
            self.count += 1
