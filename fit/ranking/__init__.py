"""The numerics of the ranking, shared by `identify` and by the fit of its constants."""
