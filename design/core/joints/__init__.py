"""From forces and polygons to plates."""
