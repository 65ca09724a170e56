"""The pack format, and the compiled kernel that accepts, looks up, generates and searches."""

# The kernel imports this as it loads, and Cython's code for that crashes if Ctrl-C stops it.
import inspect  # noqa: F401
