"""From an outline to pieces of lumber with their real cut polygons."""
