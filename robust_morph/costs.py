"""What a reading or a correction costs: the named terms, and the figures that no language sets.

A cost is a negative log probability, held as whole tenths of a bit. It is always the sum of its
charges, each made where its cause is known:

    zuaitzetik    12.0 lemma  +  1.3 affixes (+[MS])  +  4.1 affixes (+tik[ABL])  +  4.0 rules

A language's own figures are in its pack; `pack/schema.py` has their defaults.
"""

from enum import StrEnum

BIT = 10
FORBIDDEN = 0xFFFF


class Term(StrEnum):
    LEMMA = "lemma"  # its frequency; for an unknown one, its class and its spelling
    AFFIXES = "affixes"  # each given the one before, and the end of the word
    RULES = "rules"  # sound rules, non-standard morphemes, and suffixes that are not licensed
    SLIPS = "slips"  # of typing
    CASE = "case"  # a capital that the lemma lacks, or the other way
    DOCUMENT = "document"  # what the other words of the passage say
    CONTEXT = "context"  # what the neighbours in the sentence say


# A term, what in particular it is charged for ("" for the term as a whole), and the cost.
Charge = tuple[Term, str, int]

# Lemma. A letter that a regular expression makes, as in a number.
DIGIT = 3 * BIT
# A letter of an unknown lemma before its ending; on top, one that no common ending has there.
UNKNOWN_LETTER = 35
ODD_LETTER = 10
# A personal lemma: the user added it because it is in their texts.
PERSONAL_LEMMA = 16 * BIT

# A term that is freely made of a word and an affix, and a foreign word with our own endings.
TERM = 12 * BIT
LOAN = 4 * BIT
# The least that a foreign word costs when it stands alone in our text.
LONE_WORD = 13 * BIT
# A word that the document also has in its code, its addresses or its originals; and one that it
# keeps using. Both are dearer than a slip in a common word.
IN_CODE = 28 * BIT
REPEATED = 31 * BIT

# Affixes. One for which the language gives no figure.
AFFIX = 2 * BIT

# Rules. A derivative that the standard does not license, on top of its base and its suffixes.
UNLICENSED = 4 * BIT

# Case. A word with a capital read as a common one; a word in capitals read as any other; and an
# unknown word read in another case than it has.
LOWERED = 3 * BIT
SHOUTED = 8 * BIT
RECASED = 9 * BIT

# Document. Each other form in the passage that has a guess with the same lemma.
WITNESS = -6 * BIT
