"""The class of a report's table has this public name. The bases make such tables too."""

from ..pictures.table import Table as Table
