"""How each correlation is refitted from the bank."""
