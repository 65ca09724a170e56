"""Long-running front ends: the ispell pipe, the language server and the web page."""
