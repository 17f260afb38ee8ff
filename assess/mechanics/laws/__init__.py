"""Growth laws: a base, a file for each law or family of laws, and the registry. Also the threshold for small cracks."""
