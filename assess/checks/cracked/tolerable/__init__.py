"""The largest flaws that a wall can bear, for an inspector to take to the next shutdown."""
