"""An imported dictionary at work: what is decided after the walk of its automata."""
