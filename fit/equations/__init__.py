"""The published equations, as pure functions of their coefficients."""
