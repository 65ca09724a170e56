"""The pack format, and the compiled kernel that accepts, looks up, generates and searches."""
