"""Words in non-standard spelling. `corrections` finds their standard forms, and `context` chooses among them."""
