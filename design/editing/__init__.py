"""What the editor asks of the engine: a truss to start from, and a quick check of it after each edit."""
