from django.db import models


class PasswordAttempt(models.Model):
    """A wrong password, or one that is being checked. Only digests are kept: people type passwords as user names."""

    account = models.CharField(max_length=64, db_index=True)
    source = models.CharField(max_length=64, db_index=True)
    at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return str(self.at)
