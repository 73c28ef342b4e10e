"""Tables of retention indices in JATS articles."""
