"""The plant: people, customers, jobs and their trusses."""
