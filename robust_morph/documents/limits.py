"""The most that a document may be. Plain text is read in pieces, and has no size limit."""

from robust_morph.errors import InputError

MEGABYTE = 1 << 20
MARKUP_SIZE = 64 * MEGABYTE  # a text file that is parsed whole, or the text of a PDF
FILE_SIZE = 512 * MEGABYTE  # an office file, a PDF, or any file that is rewritten
UNPACKED_SIZE = 2048 * MEGABYTE  # all that an office file holds
UNPACKED_TEXT = 256 * MEGABYTE  # the XML with its text
UNPACKED_PDF = 512 * MEGABYTE  # the memory for reading a PDF, beyond its own size
NESTING = 1000  # elements inside one another
LONGEST_RUN = 4 * MEGABYTE  # characters in a line, where input is read line by line


def check_size(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise InputError(f"{what} is over the limit of {limit // MEGABYTE} MB")


def check_nesting(depth: int) -> None:
    if depth > NESTING:
        raise InputError(f"elements are nested over the limit of {NESTING} deep")
