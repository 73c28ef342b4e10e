"""Class, mass and boiling point of an unknown peak."""
