"""What the tests of the readers ask of a source."""

from words import find_words

from robust_morph.documents.document import reader
from robust_morph.documents.formats import read_source
from robust_morph.documents.guard import Guard

OFF, ON = "robust-morph: off", "robust-morph: on"


def words(source, format):
    return " ".join(word.text for word in find_words(read_source(source, format).text))


def languages(source, format, path=""):
    passage = read_source(source, format, path)
    return [passage.language_at(word.start) for word in find_words(passage.text)]


def corrected(source, format, *pairs):
    """The source with each old text replaced by the new, as far as that is safe."""
    passage = read_source(source, format)
    changes = [(at := passage.text.index(old), at + len(old), new) for old, new in pairs]
    refused = Guard(reader(format)).refusals(passage, changes)
    return passage.rewritten(change for change in changes if change not in refused)
