"""Settings, word lists, finding files, and the engines of a run."""
