"""What the manager and the auditor read: the weekly board, charts, inspection reports and the audit package."""
