# The search walks the written word and the acceptor together. Rewrite rules and typing slips are
# optional steps with a cost, so they are composed with the lexicon only as far as the limits let.
#
# 1. Follow the word's own letters, which costs nothing. At each, try the rules that start there
#    and the slips, depth first.
# 2. Leave a branch when its changes and the cheapest word that it can lead to cost too much, or
#    when its state has none of the letters that could come next.
#    A way that has a slip ends its changes early, but for slight ones: see `Limits.mixed`.
# 3. At the end of the word, price the candidate by its cheapest reading in the transducer.
# 4. Do all that in rounds that allow ever dearer changes. What one round finds tightens the
#    bound for the next, so a word that is one slip from a common one is soon done.

cdef inline int room_at(const Search* search, const Spot* spot) noexcept nogil:
    """What further changes may cost."""
    return min(search.reach, search.bound - spot.floor) - spot.cost


cdef inline bint take_arc(Search* search, Spot* spot, uint32_t arc, int letter) noexcept nogil:
    spot.state = search.words.cells[arc] & TARGET
    if search.words.floors:
        spot.floor = max(spot.floor, max(spot.before, 0) + FLOOR_UNIT * search.words.floors[arc])
    search.written[spot.length] = letter
    spot.length += 1
    return spot.state < search.words.size


cdef inline bint write(Search* search, Spot* spot, int letter) noexcept nogil:
    """Move along the arc of a letter, if there is one. A space starts a second word."""
    cdef uint32_t arc
    if letter != SPACE:
        arc = arc_of(&search.words, spot.state, letter)
        return arc and take_arc(search, spot, arc, letter)
    if not (search.splits and spot.before < 0 and search.words.cells[spot.state] & ANY_END):
        return False
    search.written[spot.length] = SPACE
    spot.state, spot.before, spot.length = 0, spot.floor, spot.length + 1
    return True


cdef inline bint leads_on(const Search* search, uint32_t state, int at, int room) noexcept nogil:
    """Whether the word's own letters come to an end or a fork, before the acceptor lacks one."""
    cdef const uint32_t* cells = search.words.cells
    cdef int level = level_of(room)
    cdef uint32_t header = cells[state]
    while header & search.needs[at][level]:
        if header & search.forks[at][level]:
            return True
        state = cells[state + 1 + ones(header & ~3u & (header_bit(small(search, at)) - 1))] & TARGET
        if state >= search.words.size:
            break
        header, at = cells[state], at + 1
    return False


cdef inline int advance(
    const Search* search, uint32_t* lanes, int count, int at, int level, uint32_t* found
) noexcept nogil:
    """A step of `leads_on` in some lanes. Each is a state, above the number of an arc."""
    cdef const uint32_t* cells = search.words.cells
    cdef uint32_t forks = search.forks[at][level], own = search.needs[at][level] & ~forks
    cdef uint32_t lane, header, state, size = search.words.size, forking = 0
    cdef int left = 0
    for lane in lanes[:count]:
        header = cells[lane >> 5]
        forking |= <uint32_t>(header & forks != 0) << (lane & 31)
        state = min(cells[(lane >> 5) + 1 + ones(header & ~3u & (own - 1))] & TARGET, size)
        lanes[left] = state << 5 | lane & 31
        left += header & own != 0
    found[0] |= forking
    return left


cdef uint32_t worth_a_last_slip(
    const Search* search, uint32_t state, int at, int room
) noexcept nogil:
    """A bit for each arc of a common letter after which the word, or the word less its next letter,
    `leads_on`.

    Most of a search is this. All arcs are followed side by side, so the processor has no branch to
    guess and never waits for memory alone.
    """
    cdef uint32_t lanes[2 * COMMON_LETTERS + 2]
    cdef const uint32_t* arcs = search.words.cells + state + 1
    cdef int index, left, count = ones(search.words.cells[state] & COMMON)
    cdef int level = level_of(room)
    cdef uint32_t found = 0
    for index in range(count):
        lanes[index] = min(arcs[index] & TARGET, search.words.size) << 5 | index
    left = advance(search, lanes, count, at, level, &found)
    for index in range(count):
        lanes[left + index] = min(arcs[index] & TARGET, search.words.size) << 5 | index
    left += count
    while left:
        at += 1
        left = advance(search, lanes, left, at, level, &found)
    return found


cdef inline void go_on(
    Search* search, const Spot* spot, int read, int change, int cost
) noexcept nogil:
    """Go on after a change, which has written its letters and has `read` some of the word's."""
    cdef int room = room_at(search, spot) - cost
    cdef bint is_slip = change < 0 and change != CASE
    cdef int slips = spot.slips - is_slip
    cdef int counted = spot.counted + (cost > SLIGHT), dearest = spot.dearest
    cdef Spot after
    if counted >= search.mixed:
        slips, dearest = 0, SLIGHT if spot.has_slipped or is_slip else dearest
    if room >= 0 and (
        (slips and room >= search.model.cheapest)
        or leads_on(search, spot.state, spot.at + read, min(room, dearest))
    ):
        search.changes[spot.changes] = Change(change, cost)
        after = spot[0]
        after.at, after.cost, after.slips = spot.at + read, spot.cost + cost, slips
        after.counted, after.dearest = counted, dearest
        after.has_slipped |= is_slip
        after.changes += 1
        follow(search, &after)


cdef inline void apply_rule(Search* search, const Spot* spot, int number, int room) noexcept nogil:
    cdef const Rule* rule = search.model.rules + number
    cdef int index, _, first = rule.standard[0], cost = rule.cost
    cdef Spot after
    if not rule.standard_length:
        go_on(search, spot, rule.written_length, number, cost)
        return
    for _ in range(2):
        after = spot[0]
        if write(search, &after, first):
            for index in range(1, rule.standard_length):
                if not write(search, &after, rule.standard[index]):
                    break
            else:
                go_on(search, &after, rule.written_length, number, cost)
        cost += capital_cost(search, spot.at)
        if cost > room or first == search.letters.upper[first]:
            return
        first = search.letters.upper[first]


cdef inline void try_arc(Search* search, const Spot* spot, uint32_t arc, int letter) noexcept nogil:
    """The slips that would have lost an arc's letter."""
    cdef const Model* slips = search.model
    cdef Spot swapped, after = spot[0]
    if not 0 < letter <= search.letters.count or not take_arc(search, &after, arc, letter):
        return
    cdef int at = spot.at, typed = small(search, at), meant = search.letters.lower[letter]
    cdef int extra = slips.at_start * (at == 0) + capital_cost(search, at) * (meant != letter)
    cdef int cost, room = room_at(search, &after) - extra
    if room < slips.cheapest:
        return
    cost = omitted_cost(search, at, meant)
    if cost <= room and cost != FORBIDDEN and not search.put_in[at] & header_bit(meant):
        go_on(search, &after, 0, OMITTED, cost + extra)
    if typed == EDGE or meant == typed:
        return
    cost = wrong_cost(slips, typed, meant)
    if cost <= room and cost != FORBIDDEN and not search.put_instead[at] & header_bit(meant):
        go_on(search, &after, 1, WRONG, cost + extra)
    swapped = after
    if meant == small(search, at + 1) and typed != UNKNOWN and write(search, &swapped, typed):
        go_on(search, &swapped, 2, SWAPPED, slips.swapped + extra)


cdef inline uint32_t arc_bit(uint32_t common, int letter) noexcept nogil:
    return <uint32_t>(common & header_bit(letter) != 0) << ones(common & (header_bit(letter) - 1))


cdef void try_slips(Search* search, const Spot* spot) noexcept nogil:
    """There is room for the cheapest."""
    cdef const Model* slips = search.model
    cdef const uint32_t* cells = search.words.cells
    cdef uint32_t arc, header = cells[spot.state] & COMMON, worth = (1u << ones(header)) - 1
    cdef int at = spot.at, typed = small(search, at), following = small(search, at + 1)
    cdef int base = slips.at_start * (at == 0), room = room_at(search, spot) - slips.cheapest
    cdef Spot after
    if spot.counted + 1 >= search.mixed and slips.cheapest > SLIGHT:
        room = min(room, SLIGHT)
    if spot.slips == 1 or room < slips.cheapest:
        worth = worth_a_last_slip(search, spot.state, at, room)
        worth |= arc_bit(header, following) | arc_bit(header, search.letters.upper[following])
    while worth:
        arc, worth = spot.state + 1 + lowest_bit(worth), worth & (worth - 1)
        try_arc(search, spot, arc, cells[arc] >> 24)
    if cells[spot.state] >> 31:
        try_rare_arcs(search, spot)
    if typed != EDGE:
        base += slips.doubled if typed == small(search, at - 1) else slips.extra
        go_on(search, spot, 1, EXTRA, base)
        after = spot[0]
        if at > 1 and following != EDGE and write(search, &after, SPACE):
            go_on(search, &after, 0, RUN_ON, slips.run_on)


cdef void try_rare_arcs(Search* search, const Spot* spot) noexcept nogil:
    cdef const uint32_t* cells = search.words.cells
    cdef int index, narrow = narrow_count(&search.words, spot.state)
    cdef uint32_t arc
    for index in range(ones(cells[spot.state] & COMMON), narrow):
        arc = spot.state + 1 + index
        try_arc(search, spot, arc, cells[arc] >> 24)
    for index in range(wide_count(&search.words, spot.state, narrow)):
        arc = spot.state + 3 + narrow + 2 * index
        try_arc(search, spot, arc, cells[arc - 1])


cdef inline void fetch_targets(const Words* words, uint32_t state) noexcept nogil:
    cdef uint32_t arc
    if words.floors:
        fetch_early(words.floors + state)
    for arc in (words.cells + state + 1)[:ones(words.cells[state] & COMMON)]:
        fetch_early(words.cells + (arc & TARGET))


cdef void follow(Search* search, const Spot* start) noexcept nogil:
    """Take the word's own letters from a spot on, and try the alternatives at each."""
    cdef Spot spot = start[0], after
    cdef const Match* match
    cdef uint32_t header
    cdef int index, room, written, other
    while spot.length + MAX_REWRITE < MAX_CANDIDATE and search.budget > 0:
        room, header = room_at(search, &spot), search.words.cells[spot.state]
        search.budget -= 1
        if room < 0:
            return
        if spot.changes == MAX_CHANGES:
            room = 0
        room = min(room, spot.dearest)
        if spot.slips and room >= search.model.cheapest:
            fetch_targets(&search.words, spot.state)
        for index in range(search.first_match[spot.at], search.first_match[spot.at + 1]):
            match = search.matches + index
            if match.cost > room:
                break
            if header & match.first:
                apply_rule(search, &spot, match.number, room)
        if spot.slips and room and room_at(search, &spot) >= search.model.cheapest:
            try_slips(search, &spot)
        if spot.at == search.word.length:
            if header & search.ends and spot.cost > search.done:
                arrive(search, &spot)
            return
        written, other = search.word.written[spot.at], small(search, spot.at)
        if written == UNKNOWN:
            return
        if other == written:
            other = search.letters.upper[written]
        if other != written and header & header_bit(other) & search.forks[spot.at][level_of(room)]:
            after = spot
            if other == search.word.also[spot.at]:
                if write(search, &after, other):
                    after.at += 1
                    follow(search, &after)
            elif search.recase and room >= search.model.case and write(search, &after, other):
                go_on(search, &after, 1, CASE, search.model.case)
        if not write(search, &spot, written):
            return
        spot.at += 1


cdef void run(Search* search, int slips) noexcept nogil:
    cdef Spot start = Spot(0, 0, 0, 0, 0, slips, False, 0, NEVER, 0, -1)
    cdef int at
    memset(search.priced, 0, sizeof(search.priced))
    for at in range(-1, search.word.length + 2):
        search.small[at + 1] = (
            search.letters.lower[search.word.written[at]] if 0 <= at < search.word.length else EDGE
        )
    for at in range(search.wanted + 1):
        search.ranks[at] = search.results + at
    match_rules(search)
    list_needs(search)
    search.result_count, search.done, at = 0, -1, 0
    while search.done < search.limit and search.budget > 0:
        search.reach = min(at, search.limit)
        follow(search, &start)
        if at and search.gives_up and not search.result_count:
            return
        search.done, at = at, at + (NEXT_ROUND if at else FIRST_ROUND)


def search(
    ErrorModel model not None,
    Costs costs not None,
    limits,
    str text not None,
    Acceptor words not None,
    Transducer transducer not None,
):
    """The words nearest to `text` within some `Limits`, as (total cost, word, changes).

    A change is a rule's number or a negative number for a slip, with what it cost.
    """
    cdef Search state
    cdef int bound, changes, slips, beam, floor, wanted
    cdef bint is_standard
    (
        bound, changes, slips, state.recase, beam, floor, wanted, state.budget, state.splits,
        state.gives_up, state.mixed, is_standard,
    ) = limits
    if model.alphabet is not words.alphabet or transducer.alphabet is not words.alphabet:
        raise ValueError("the parts of a search must share an alphabet")
    if not 0 < len(text) <= MAX_SEARCHED or wanted < 1:
        return []
    transducer.prepare(&state.walk, costs)
    state.walk.beam = -1
    words.alphabet.read(text, &state.word)
    state.words, state.letters, state.model = words.words, words.alphabet.letters, &model.model
    state.bound, state.beam = max(-1, min(bound, NEVER - 1)), max(0, min(beam, NEVER))
    state.floor, state.wanted = max(0, min(floor, NEVER)), min(wanted, MAX_RESULTS)
    state.ends = STANDARD if is_standard else ANY_END
    state.limit = min(changes, state.bound - state.floor)
    with nogil:
        run(&state, max(slips, 0))
    return found_by(&state)
