"""The bases, one file each. ``basis`` has what they share."""
