from django.db import models


class Secret(models.Model):
    """The key that signs sessions, for web servers that share no disk. It has one row."""

    key = models.CharField(max_length=100)

    def __str__(self) -> str:
        return "The secret key"
