"""Cards that more than one page has."""
