"""From users' files to words with positions. Nothing here knows a language."""
