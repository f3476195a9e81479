"""From the conditions of a task to its pressure chambers and materials."""
