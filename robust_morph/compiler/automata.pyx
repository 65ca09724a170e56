# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
# cython: auto_pickle=False, binding=False
"""The steps of compiling that handle millions of states: composing and minimising.

HFST can do them too, and the tests hold these to its results. It takes ten times as long, which
would be most of the time of an install.

A symbol is a number below 65536, and 0 is the empty string. An arc's label is a pair of symbols,
upper and lower, and counts as one letter: "deterministic" and "minimal" are meant of the pairs.
"""

from libc.stdlib cimport qsort

include "numbers.pxi"

cdef enum:
    EMPTY = 0
    SYMBOLS = 0x10000
    UNTRIED = -2


cdef inline int label_of(unsigned upper, unsigned lower) noexcept:
    return upper << 16 | lower


cdef inline int upper_of(unsigned label) noexcept:
    return label >> 16


cdef inline int lower_of(unsigned label) noexcept:
    return label & 0xFFFF


@cython.final
cdef class Automaton:
    """State 0 is the start."""

    # For each arc.
    cdef Numbers source
    cdef Numbers label
    cdef Numbers target
    # For each state: 0, or bits that say in which ways it is final.
    cdef Numbers final
    # The tree that `add_path` makes: (state, label) -> number -> state.
    cdef Numbering branches
    cdef Numbers children

    def __cinit__(self):
        self.source, self.label, self.target = Numbers(), Numbers(), Numbers()
        self.final, self.branches, self.children = filled(1, 0), Numbering(), Numbers()

    def __len__(self):
        return self.final.size

    cdef int link(self, int source, int label, int target) except -1:
        self.source.push(source)
        self.label.push(label)
        return self.target.push(target)

    def add_state(self, int final=0):
        self.final.push(final)
        return self.final.size - 1

    def add_path(self, int source, list uppers, list lowers, int target):
        """Pair the symbols from the left. Paths that start alike share their first arcs."""
        if not (0 <= source < self.final.size and 0 <= target < self.final.size):
            raise IndexError("no such state")
        cdef int i, branch, label = EMPTY, length = max(len(uppers), len(lowers))
        for i in range(length):
            if i:
                branch = self.branches.number_pair(source, label)
                if branch == self.children.size:
                    self.children.push(self.final.size)
                    self.link(source, label, self.final.size)
                    self.final.push(0)
                source = self.children.at[branch]
            label = label_of(
                <unsigned short>uppers[i] if i < len(uppers) else EMPTY,
                <unsigned short>lowers[i] if i < len(lowers) else EMPTY,
            )
        self.link(source, label, target)

    def add_lower_side(self, Automaton other not None, barred, int final):
        """Accept the lower side of the other's paths that have no barred symbol on the upper."""
        cdef Numbers is_barred = filled(SYMBOLS, False)
        cdef int i, lower, start = self.final.size
        for symbol in barred:
            is_barred.at[<unsigned short>symbol] = True
        for i in range(other.final.size):
            self.final.push(final if other.final.at[i] else 0)
        for i in range(other.label.size):
            if not is_barred.at[upper_of(other.label.at[i])]:
                lower = lower_of(other.label.at[i])
                self.link(
                    start + other.source.at[i], label_of(lower, lower), start + other.target.at[i]
                )
        self.link(0, EMPTY, start)

    def arcs(self, list names):
        """Each state's arcs, as (lower symbol's name, upper symbol's name, target)."""
        cdef list arcs = [[] for _ in range(self.final.size)]
        cdef int i, label
        for i in range(self.label.size):
            label = self.label.at[i]
            arc = names[lower_of(label)], names[upper_of(label)], self.target.at[i]
            arcs[self.source.at[i]].append(arc)
        return arcs

    def lower_symbols(self):
        cdef int i
        return {lower_of(self.label.at[i]) for i in range(self.label.size)}

    def finals(self):
        cdef int i
        return {i: self.final.at[i] for i in range(self.final.size) if self.final.at[i]}

    def minimal(self, int most=INT_MAX):
        """The smallest deterministic automaton with the same paths. There is only one.

        Raises `OverflowError` if the way to it takes more than `most` states.
        """
        return merge_states(determinise(prune(self), most))


cdef Automaton prune(Automaton old):
    """Without the arcs that lead to no final state."""
    cdef Groups entering = Groups(old.target, old.final.size)
    cdef Numbers is_live = filled(old.final.size, False), waiting = Numbers()
    cdef Automaton new = Automaton()
    cdef int i, state, source
    new.final.size = 0
    for state in range(old.final.size):
        new.final.push(old.final.at[state])
        if old.final.at[state]:
            is_live.at[state] = True
            waiting.push(state)
    while waiting.size:
        waiting.size -= 1
        state = waiting.at[waiting.size]
        for i in range(entering.first.at[state], entering.first.at[state + 1]):
            source = old.source.at[entering.members.at[i]]
            if not is_live.at[source]:
                is_live.at[source] = True
                waiting.push(source)
    for i in range(old.label.size):
        if is_live.at[old.target.at[i]]:
            new.link(old.source.at[i], old.label.at[i], old.target.at[i])
    return new


cdef int compare_moves(const void* one, const void* other) noexcept nogil:
    cdef const int* a = <const int*>one
    cdef const int* b = <const int*>other
    return (a[0] > b[0]) - (a[0] < b[0]) or a[1] - b[1]


cdef Automaton determinise(Automaton old, int most):
    """The subset construction. A subset is named before its empty arcs are followed."""
    cdef Groups leaving = Groups(old.source, old.final.size)
    cdef Numbering subsets = Numbering()
    cdef Numbers states = filled(1, 0), moves = Numbers(), met_in = filled(old.final.size, NONE)
    cdef Automaton new = Automaton()
    cdef int i, arc, state, label, final, subset = 0
    subsets.number(states.at, 1)
    new.final.size = 0
    while subset < subsets.count:
        if subsets.count > most:
            raise OverflowError
        states.size = moves.size = final = 0
        for i in range(subsets.length(subset)):
            states.push(subsets.sequence(subset)[i])
        while states.size:
            states.size -= 1
            state = states.at[states.size]
            if met_in.at[state] == subset:
                continue
            met_in.at[state] = subset
            final |= old.final.at[state]
            for i in range(leaving.first.at[state], leaving.first.at[state + 1]):
                arc = leaving.members.at[i]
                if old.label.at[arc] == EMPTY:
                    states.push(old.target.at[arc])
                else:
                    moves.push(old.label.at[arc])
                    moves.push(old.target.at[arc])
        new.final.push(final)
        if moves.size > 2:
            qsort(moves.at, moves.size // 2, 2 * sizeof(int), compare_moves)
        for i in range(0, moves.size, 2):
            label, state = moves.at[i], moves.at[i + 1]
            if not states.size or states.at[states.size - 1] != state:
                states.push(state)
            if i + 2 == moves.size or moves.at[i + 2] != label:
                new.link(subset, label, subsets.number(states.at, states.size))
                states.size = 0
        subset += 1
    return new


cdef Automaton merge_states(Automaton old):
    """Minimise a pruned deterministic automaton, by Valmari and Lehtinen's method.

    Sets of states and sets of arcs split each other: states part if only some have an arc in a
    set, and arcs part if only some lead into a set.
    """
    cdef Partition states = Partition(old.final), arcs = Partition(old.label)
    cdef Groups entering = Groups(old.target, old.final.size)
    cdef int i, j, state, arc_set = 0, state_set = 1
    while arc_set < arcs.count:
        for i in range(arcs.first.at[arc_set], arcs.end.at[arc_set]):
            states.mark(old.source.at[arcs.members.at[i]])
        states.split()
        arc_set += 1
        while state_set < states.count:
            for i in range(states.first.at[state_set], states.end.at[state_set]):
                state = states.members.at[i]
                for j in range(entering.first.at[state], entering.first.at[state + 1]):
                    arcs.mark(entering.members.at[j])
            arcs.split()
            state_set += 1
    # The first state of each set stands for it.
    cdef Numbers number = filled(states.count, NONE), chosen = Numbers()
    cdef Automaton new = Automaton()
    new.final.size = 0
    for state in range(old.final.size):
        if number.at[states.set_of.at[state]] == NONE:
            number.at[states.set_of.at[state]] = chosen.size
            chosen.push(state)
            new.final.push(old.final.at[state])
    for i in range(old.label.size):
        state = number.at[states.set_of.at[old.source.at[i]]]
        if chosen.at[state] == old.source.at[i]:
            new.link(state, old.label.at[i], number.at[states.set_of.at[old.target.at[i]]])
    return new


@cython.final
cdef class Rules:
    """Deterministic automata that all must accept. Their product is made as far as it is walked."""

    cdef int count
    cdef Numbering labels
    cdef Numbering states  # each is a state of every rule
    cdef Numbers steps  # for each state and label: the next state, NONE or UNTRIED
    cdef Numbers final
    # The same of the rules themselves, whose states are numbered in one series.
    cdef Numbers own_steps
    cdef Numbers own_final
    cdef Numbers scratch

    def __cinit__(self, list rules not None):
        cdef Automaton rule
        cdef int i, start = 0
        self.count, self.labels, self.states = len(rules), Numbering(), Numbering()
        self.steps, self.final = Numbers(), Numbers()
        self.own_final, self.scratch = Numbers(), Numbers()
        for rule in rules:
            self.scratch.push(self.own_final.size)
            for i in range(rule.final.size):
                self.own_final.push(rule.final.at[i])
            for i in range(rule.label.size):
                self.labels.number(rule.label.at + i, 1)
        self.own_steps = filled(<long long>self.own_final.size * self.labels.count, NONE)
        for rule in rules:
            for i in range(rule.label.size):
                self.own_steps.at[
                    (start + rule.source.at[i]) * self.labels.count
                    + self.labels.number(rule.label.at + i, 1)
                ] = start + rule.target.at[i]
            start += rule.final.size
        self.number_scratch()

    cdef int number_scratch(self) except -1:
        cdef int i, state = self.states.number(self.scratch.at, self.count)
        cdef bint is_final = True
        if state == self.final.size:
            for i in range(self.count):
                is_final = is_final and self.own_final.at[self.scratch.at[i]]
            self.final.push(is_final)
            for _ in range(self.labels.count):
                self.steps.push(UNTRIED)
        return state

    cdef int step(self, int state, int label) except -3:
        cdef int i, target, cell = state * self.labels.count + label
        if self.steps.at[cell] == UNTRIED:
            self.steps.at[cell] = NONE
            for i in range(self.count):
                target = self.states.sequence(state)[i]
                self.scratch.at[i] = self.own_steps.at[target * self.labels.count + label]
                if self.scratch.at[i] == NONE:
                    return NONE
            target = self.number_scratch()
            self.steps.at[cell] = target
        return self.steps.at[cell]

    def intersection(self):
        """The whole product."""
        cdef Automaton new = Automaton()
        cdef int label, target, state = 0
        new.final.size = 0
        while state < self.states.count:
            new.final.push(self.final.at[state])
            for label in range(self.labels.count):
                target = self.step(state, label)
                if target != NONE:
                    new.link(state, self.labels.items.at[label], target)
            state += 1
        return new

    def apply(self, Automaton lexicon not None):
        """Compose: the rules read the lexicon's lower side, and write a new one."""
        cdef Numbers uppers = Numbers()
        cdef int i, arc, label, state, context, target, pair = 0
        for label in range(self.labels.count):
            uppers.push(upper_of(self.labels.items.at[label]))
        cdef Groups reading = Groups(uppers, SYMBOLS)
        cdef Groups leaving = Groups(lexicon.source, lexicon.final.size)
        cdef Numbering pairs = Numbering()  # a state of the lexicon, and one of the rules
        cdef Automaton new = Automaton()
        pairs.number_pair(0, 0)
        new.final.size = 0
        while pair < pairs.count:
            state, context = pairs.sequence(pair)[0], pairs.sequence(pair)[1]
            new.final.push(lexicon.final.at[state] if self.final.at[context] else 0)
            for i in range(leaving.first.at[state], leaving.first.at[state + 1]):
                arc = leaving.members.at[i]
                label, target = lexicon.label.at[arc], lexicon.target.at[arc]
                if lower_of(label) == EMPTY:
                    new.link(pair, label, pairs.number_pair(target, context))
                else:
                    self.follow(new, pairs, reading, pair, label, target)
            self.follow(new, pairs, reading, pair, EMPTY, state)  # what a rule inserts
            pair += 1
        return new

    cdef int follow(
        self, Automaton new, Numbering pairs, Groups reading, int pair, int label, int target
    ) except -1:
        """Add an arc for each way in which the rules can write the label's lower symbol."""
        cdef int i, way, context, lower = lower_of(label)
        for i in range(reading.first.at[lower], reading.first.at[lower + 1]):
            way = reading.members.at[i]
            context = self.step(pairs.sequence(pair)[1], way)
            if context != NONE:
                label = label_of(upper_of(label), lower_of(self.labels.items.at[way]))
                new.link(pair, label, pairs.number_pair(target, context))
        return 0
