"""Methods that Sage's categories offer, but that mean nothing here or would answer wrongly."""

from typing import Any, NoReturn

from .._compatibility.prompts import complete_by_dir


class Refused:
    """A method that says why it cannot answer."""

    def __init__(self, reason: str) -> None:
        self.__doc__ = f"Not available: {reason}."

    def __call__(self, *arguments: Any, **options: Any) -> NoReturn:
        raise NotImplementedError(self.__doc__)


class NeedsExpanding:
    """
    A method of Sage's polynomials that our elements lack.

    It fails when it is called, so that functions such as ``factor(f)`` pass the hint on.
    """

    def __init__(self, name: str) -> None:
        self.__doc__ = f"an element of a basis has no method {name}; use f.expand().{name}(...)"

    def __call__(self, *arguments: Any, **options: Any) -> NoReturn:
        raise AttributeError(self.__doc__)


class HidesRefusals:
    """Keep the methods that only refuse out of tab completion. They can still be called."""

    # The other names that can never answer on this object, such as some that Sage defines.
    _also_refusing: tuple[str, ...] = ()

    def _only_refuses(self, name: str) -> bool:
        return name in self._also_refusing or isinstance(getattr(type(self), name, None), Refused)

    def __dir__(self) -> Any:
        # IPython may be loaded after this package, but it calls ``dir`` before each completion.
        complete_by_dir(HidesRefusals)
        return [name for name in super().__dir__() if not self._only_refuses(name)]


class WithoutGenerators(HidesRefusals):
    _also_refusing = ("variable_name", "variable_names", "latex_name", "latex_variable_names")
    gens_dict = gens_dict_recursive = objgen = objgens = inject_variables = Refused(
        "this is a set, with no generators"
    )
