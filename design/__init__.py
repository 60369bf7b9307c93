"""A truss in, a checked design and its drawings out. Imports no Django, so the core stands alone."""
