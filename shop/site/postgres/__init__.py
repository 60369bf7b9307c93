"""A Django database engine: PostgreSQL, held to what the services count on in SQLite."""
