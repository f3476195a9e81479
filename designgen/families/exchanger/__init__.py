"""Shell-and-tube and double-pipe heat exchangers."""
