"""The tables that the task of every kind of apparatus has."""

from __future__ import annotations

from designgen.task.model import Task
from designgen.task.site import SiteTable


class ApparatusTask(Task):
    """The keys that a task has whatever its process."""

    site: SiteTable | None = None
