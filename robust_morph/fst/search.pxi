# The search walks the written word and the acceptor together, cheapest first. Rewrite rules and
# typing slips are optional steps with a cost, so they are composed with the lexicon only as far
# as the cost bound lets them. A node is (place in the word, state, what was written so far).
#
# 1. Take the cheapest node. Follow the word's own letters from it, which costs nothing.
# 2. At each letter on the way, queue the rules that start there, and one node for all the slips
#    at the price of the cheapest. Slips are spelled out only if that node's turn comes.
# 3. At the end of the word, price the candidate by its cheapest reading in the transducer.
# 4. Stop when no node can beat the results in hand, or when the budget of nodes is spent.

cdef enum:
    MAX_SEARCHED = 64       # letters of a word that is searched for
    MAX_CANDIDATE = 128
    MAX_MATCHES = 1024      # rules that apply somewhere in one word
    MAX_RESULTS = 64
    MAX_CHANGES = 16
    # The changes that are no rule, as reported beside the rules' numbers.
    OMITTED = -1
    EXTRA = -2
    WRONG = -3
    SWAPPED = -4
    CASE = -5
    RUN_ON = -6
    UNCHANGED = -7

MAX_SEARCHED_LENGTH = MAX_SEARCHED

cdef struct Node:
    int32_t cost, parent
    uint32_t state
    int32_t change
    Letter letter
    uint8_t at, length, slips, parts, defers_slips

cdef struct Result:
    int total, cost, length, change_count
    Letter letters[MAX_CANDIDATE]
    int32_t changes[MAX_CHANGES]    # last first
    int32_t costs[MAX_CHANGES]

cdef struct Search:
    const Words* words
    const Letters* letters
    const Rule* rules
    const Model* model
    Word word
    Walk walk
    int max_slips, bound, beam, floor, wanted, limit, budget
    int first_match[MAX_SEARCHED + 2]
    int matches[MAX_MATCHES]
    bint recase
    Node* nodes
    uint64_t* heap              # cost above, node number below, so that ties keep their order
    int node_count, heap_size, result_count
    Result results[MAX_RESULTS + 1]


cdef inline Letter small(const Search* search, int at) noexcept nogil:
    """The word's letter at a place, in lower case; EDGE outside it."""
    if at < 0 or at >= search.word.length:
        return EDGE
    return search.letters.lower[search.word.written[at]]


cdef inline bint does_the_same(const Rule* one, const Rule* other) noexcept nogil:
    """Whether two rules that match at one place also have the same result."""
    return (
        one.written_length == other.written_length
        and one.standard_length == other.standard_length
        and not memcmp(one.standard, other.standard, sizeof(Letter) * one.standard_length)
    )


cdef inline int add_match(Search* search, int first, int end, int number) noexcept nogil:
    """Keep the rules of one place in the order of their costs, and return their new end.

    Of two that do the same, as a dialect's rule and everyone's may, only the cheaper stays.
    """
    cdef const Rule* rule = &search.rules[number]
    cdef int at = first
    while at < end and not does_the_same(&search.rules[search.matches[at]], rule):
        at += 1
    if at == end:
        end += 1
    elif search.rules[search.matches[at]].cost <= rule.cost:
        return end
    while at > first and search.rules[search.matches[at - 1]].cost > rule.cost:
        search.matches[at] = search.matches[at - 1]
        at -= 1
    search.matches[at] = number
    return end


cdef void match_rules(Search* search) noexcept nogil:
    """List, for each place in the word, the rules whose written side and contexts fit there."""
    cdef int at, group, index, matched, count = 0
    cdef const Rule* rule
    cdef const int* by_letter = search.model.by_letter
    cdef const ByLetter* of = search.model.of
    for at in range(search.word.length + 1):
        search.first_match[at] = count
        for group in range(2 if at < search.word.length else 1):
            group = small(search, at) if group else 0
            for index in range(of[group].first_rule, of[group].end_rule):
                rule, matched = &search.rules[by_letter[index]], 0
                while (
                    matched < rule.written_length
                    and at + matched < search.word.length
                    and small(search, at + matched) == rule.written[matched]
                ):
                    matched += 1
                if (
                    matched == rule.written_length
                    and rule.before[of[small(search, at - 1)].key]
                    and rule.after[of[small(search, at + matched)].key]
                    and count < MAX_MATCHES
                ):
                    count = add_match(search, search.first_match[at], count, by_letter[index])
    search.first_match[search.word.length + 1] = count


cdef int extend(
    Search* search, int parent, int32_t state, int letter, int at, int cost, int change
) noexcept nogil:
    """A new node after `parent` that writes `letter`, if any; -1 if there can be none."""
    if parent < 0 or state < 0 or search.node_count >= search.budget:
        return -1
    cdef Node* node = &search.nodes[search.node_count]
    node[0] = search.nodes[parent]
    node.cost += cost
    if node.cost > search.limit or node.length >= MAX_CANDIDATE:
        return -1
    node.parent, node.state, node.letter, node.at, node.change = parent, state, letter, at, change
    node.length += letter != 0
    node.parts += letter == SPACE
    node.slips += change < 0 and change != UNCHANGED and change != CASE
    node.defers_slips = False
    search.node_count += 1
    return search.node_count - 1


cdef void push(Search* search, int node, int surcharge=0) noexcept nogil:
    if node < 0:
        return
    cdef uint64_t key = (<uint64_t>(search.nodes[node].cost + surcharge) << 32) | <uint32_t>node
    cdef int at = search.heap_size
    search.heap_size += 1
    while at and search.heap[(at - 1) // 2] > key:
        search.heap[at] = search.heap[(at - 1) // 2]
        at = (at - 1) // 2
    search.heap[at] = key


cdef uint64_t pop(Search* search) noexcept nogil:
    cdef uint64_t top = search.heap[0], key = search.heap[search.heap_size - 1]
    cdef int at = 0, child = 1
    search.heap_size -= 1
    while child < search.heap_size:
        if child + 1 < search.heap_size and search.heap[child + 1] < search.heap[child]:
            child += 1
        if search.heap[child] >= key:
            break
        search.heap[at] = search.heap[child]
        at, child = child, 2 * child + 1
    search.heap[at] = key
    return top


cdef int write_letter(
    Search* search, int parent, int letter, int at, int cost, int change
) noexcept nogil:
    """`extend` along the arc of a letter. A space ends one word and starts another."""
    if parent < 0:
        return -1
    cdef const Node* node = &search.nodes[parent]
    cdef int32_t state
    if letter == SPACE:
        state = 0 if search.words.cells[node.state] & ANY_END and node.parts == 1 else -1
    else:
        state = step(search.words, node.state, letter)
    return extend(search, parent, state, letter, at, cost, change)


cdef inline int capital_cost(const Search* search, int at) noexcept nogil:
    """What it costs to write a capital at a place: nothing if the writer has one there."""
    if at < search.word.length and small(search, at) != search.word.written[at]:
        return 0
    return search.model.case if search.recase else NEVER


cdef inline bint leads_on(
    const Search* search, const Node* node, int32_t state, int at, int cost, int slips
) noexcept nogil:
    """Whether anything can follow at `state` and `at`, after `cost` and `slips` more."""
    cdef int letter
    cdef const Rule* rule
    cost += node.cost
    if cost > search.limit or state < 0:
        return False
    if node.slips + slips < search.max_slips and cost + search.model.cheapest <= search.limit:
        return True
    if at == search.word.length:
        if search.words.cells[state] & ANY_END:
            return True
    else:
        letter = small(search, at)
        if step(search.words, state, letter) >= 0:
            return True
        if step(search.words, state, search.letters.upper[letter]) >= 0:
            return True
    for letter in range(search.first_match[at], search.first_match[at + 1]):
        rule = &search.rules[search.matches[letter]]
        if cost + rule.cost > search.limit:
            break
        if rule.standard[0] in (0, SPACE) or step(search.words, state, rule.standard[0]) >= 0:
            return True
        if step(search.words, state, search.letters.upper[rule.standard[0]]) >= 0:
            return True
    return False


cdef inline void offer(Search* search, int number) noexcept nogil:
    cdef const Node* node = &search.nodes[max(number, 0)]
    if number >= 0 and leads_on(search, node, node.state, node.at, 0, 0):
        push(search, number)


cdef void apply_rule(Search* search, int parent, int number) noexcept nogil:
    cdef const Rule* rule = &search.rules[number]
    cdef int at = search.nodes[parent].at, after = at + rule.written_length
    cdef int node, index, first, capital, extra, used, queued
    cdef uint32_t state = search.nodes[parent].state
    if not rule.standard_length:
        offer(search, extend(search, parent, state, 0, after, rule.cost, number))
        return
    for capital in range(2):
        first, extra = rule.standard[0], 0
        if capital:
            first = search.letters.upper[first]
            if first == rule.standard[0] or step(search.words, state, first) < 0:
                break
            extra = capital_cost(search, at)
        used, queued = search.node_count, search.heap_size
        node = write_letter(search, parent, first, after, rule.cost + extra, number)
        for index in range(1, rule.standard_length):
            node = write_letter(search, node, rule.standard[index], after, 0, UNCHANGED)
        offer(search, node)
        if search.heap_size == queued:  # no word goes on so, and a dead end uses none of the budget
            search.node_count = used


cdef void spell_out_slips(Search* search, int parent) noexcept nogil:
    cdef const Model* slips = search.model
    cdef const Node* node = &search.nodes[parent]
    cdef const uint32_t* arcs = search.words.cells + node.state + 1
    cdef int narrow = narrow_count(search.words, node.state)
    cdef int at = node.at, typed = small(search, at), following = small(search, at + 1)
    cdef int base = slips.at_start if at == 0 else 0
    cdef int index, letter, meant, cost, extra, swapped
    cdef int32_t target
    for index in range(narrow + wide_count(search.words, node.state, narrow)):
        if index < narrow:
            letter, target = arcs[index] >> 24, target_of(search.words, arcs[index])
        else:
            letter = arcs[2 * index - narrow + 1]
            target = target_of(search.words, arcs[2 * index - narrow + 2])
        if not 0 < letter <= search.letters.count:
            break
        meant = search.letters.lower[letter]
        extra = base + (capital_cost(search, at) if meant != letter else 0)
        if slips.of[meant].is_typed:
            cost = extra + (slips.doubled if meant == small(search, at - 1) else slips.omitted)
            if leads_on(search, node, target, at, cost, 1):
                push(search, extend(search, parent, target, letter, at, cost, OMITTED))
        if typed != EDGE and meant != typed:
            cost = wrong_cost(slips, typed, meant)
            if cost != FORBIDDEN and leads_on(search, node, target, at + 1, cost + extra, 1):
                push(search, extend(search, parent, target, letter, at + 1, cost + extra, WRONG))
            if meant == following and meant != EDGE and typed != UNKNOWN:
                swapped = extend(
                    search, parent, target, letter, at + 2, slips.swapped + extra, SWAPPED
                )
                offer(search, write_letter(search, swapped, typed, at + 2, 0, UNCHANGED))
    if typed != EDGE:
        cost = base + (slips.doubled if typed == small(search, at - 1) else slips.extra)
        offer(search, extend(search, parent, node.state, 0, at + 1, cost, EXTRA))
        if at > 1 and following != EDGE:
            push(search, write_letter(search, parent, SPACE, at, slips.run_on, RUN_ON))


cdef void follow(Search* search, int number) noexcept nogil:
    """Take the word's own letters from a node on, and queue the alternatives at each."""
    cdef const Node* node
    cdef int at, index, written, other, cost
    while number >= 0:
        node = &search.nodes[number]
        at = node.at
        for index in range(search.first_match[at], search.first_match[at + 1]):
            if node.cost + search.rules[search.matches[index]].cost > search.limit:
                break
            apply_rule(search, number, search.matches[index])
        if node.slips < search.max_slips and node.cost + search.model.cheapest <= search.limit:
            index = extend(search, number, node.state, 0, at, 0, UNCHANGED)
            if index >= 0:
                search.nodes[index].defers_slips = True
                push(search, index, search.model.cheapest)
        if at == search.word.length:
            if search.words.cells[node.state] & ANY_END:
                arrive(search, number)
            return
        written, other = search.word.written[at], small(search, at)
        if written == UNKNOWN:
            return
        if other == written:
            other = search.letters.upper[written]
        if other == search.word.also[at]:
            push(search, write_letter(search, number, other, at + 1, 0, UNCHANGED))
        elif other != written and search.recase:
            cost = search.model.case
            push(search, write_letter(search, number, other, at + 1, cost, CASE))
        number = write_letter(search, number, written, at + 1, 0, UNCHANGED)


cdef int word_cost(Search* search, const Result* result) noexcept nogil:
    """The cheapest reading of each word of a candidate, added up."""
    cdef Word word
    cdef int at, total = 0
    word.length = 0
    search.walk.word = &word
    for at in range(result.length + 1):
        if at < result.length and result.letters[at] != SPACE:
            word.written[word.length], word.also[word.length] = result.letters[at], 0
            word.length += 1
        else:
            search.walk.cheapest = NEVER
            look_up(&search.walk, 0, 0, 0)
            total += search.walk.cheapest
            word.length = 0
    return total


cdef void arrive(Search* search, int number) noexcept nogil:
    """Keep a finished candidate if it is among the best, and tighten the limit."""
    cdef Result result
    cdef const Node* node = &search.nodes[number]
    cdef int at = node.length, ceiling
    result.cost, result.length, result.change_count = node.cost, node.length, 0
    while node.parent >= 0:
        if node.letter:
            at -= 1
            result.letters[at] = node.letter
        if node.change != UNCHANGED:
            if result.change_count < MAX_CHANGES:
                result.changes[result.change_count] = node.change
                result.costs[result.change_count] = 0
                result.change_count += 1
            result.costs[result.change_count - 1] += node.cost - search.nodes[node.parent].cost
        node = &search.nodes[node.parent]
    for at in range(search.result_count):
        if search.results[at].length == result.length and not memcmp(
            search.results[at].letters, result.letters, sizeof(Letter) * result.length
        ):
            return
    result.total = result.cost + word_cost(search, &result)
    if result.total > search.bound:
        return
    at = search.result_count
    while at and search.results[at - 1].total > result.total:
        search.results[at] = search.results[at - 1]
        at -= 1
    search.results[at] = result
    search.result_count = min(search.result_count + 1, search.wanted)
    ceiling = search.results[0].total + search.beam
    if search.result_count == search.wanted:
        ceiling = min(ceiling, search.results[search.wanted - 1].total)
    search.bound = min(search.bound, ceiling)
    search.limit = min(search.limit, search.bound - search.floor)


cdef void run(Search* search) noexcept nogil:
    cdef uint64_t key
    search.nodes[0] = Node(0, -1, 0, UNCHANGED, 0, 0, 0, 0, 1, False)
    search.node_count, search.heap_size, search.result_count = 1, 0, 0
    push(search, 0)
    while search.heap_size and search.node_count < search.budget:
        key = pop(search)
        if <int>(key >> 32) > search.limit:
            break
        if search.nodes[<uint32_t>key].defers_slips:
            spell_out_slips(search, <uint32_t>key)
        else:
            follow(search, <uint32_t>key)


def search(
    str text not None,
    Acceptor words not None,
    ErrorModel model not None,
    Transducer transducer not None,
    Costs costs not None,
    limits,
):
    """The words nearest to `text` within some `Limits`, as (total cost, word, changes).

    A change is a rule's number or a negative number for a slip, with what it cost.
    """
    cdef Search* state
    cdef uint32_t characters[MAX_CANDIDATE]
    cdef const Result* result
    cdef int number, at, count = limits.wanted, budget = limits.budget
    if model.alphabet is not words.alphabet or transducer.alphabet is not words.alphabet:
        raise ValueError("the parts of a search must share an alphabet")
    if not 0 < len(text) <= MAX_SEARCHED or count < 1 or budget < 1:
        return []
    state = <Search*>malloc(sizeof(Search) + <size_t>budget * (8 + sizeof(Node)))
    if not state:
        raise MemoryError
    try:
        state.heap = <uint64_t*>(state + 1)
        state.nodes = <Node*>(state.heap + budget)
        transducer.prepare(&state.walk, costs)
        words.alphabet.read(text, &state.word)
        state.words, state.letters = &words.words, words.alphabet.letters
        state.rules, state.model = model.model.rules, &model.model
        state.max_slips, state.budget, state.wanted = limits.slips, budget, min(count, MAX_RESULTS)
        state.recase = limits.recase
        state.bound, state.beam = min(limits.bound, NEVER - 1), min(limits.beam, NEVER)
        state.floor = max(0, min(limits.floor, NEVER))
        state.limit = min(limits.changes, state.bound - state.floor)
        with nogil:
            match_rules(state)
            run(state)
        found = []
        for number in range(state.result_count):
            result = &state.results[number]
            if result.total > state.bound:
                break
            for at in range(result.length):
                characters[at] = (
                    32 if result.letters[at] == SPACE
                    else state.letters.character[result.letters[at]]
                )
            changes = [(result.changes[at], result.costs[at]) for at in range(result.change_count)]
            found.append((result.total, text_of(characters, result.length), changes[::-1]))
        return found
    finally:
        free(state)
