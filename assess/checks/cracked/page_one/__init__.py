"""What page one says of a cracked wall: what was found, the basis, and what to look for next time."""
