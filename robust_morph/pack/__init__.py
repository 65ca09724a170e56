"""What a language pack holds: its typed sections, how they are read, and how they are built."""
