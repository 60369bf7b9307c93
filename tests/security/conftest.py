from tests.records import *  # noqa: F403
