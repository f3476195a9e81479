"""A design code for an apparatus whose walls were measured, and whose checks can be repeated."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import partial, wraps
from inspect import signature
from typing import Annotated, Any, ParamSpec, cast

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import DESIGN, Check, Section, Value
from designgen.codes.chamber import Case, Chamber, MaterialSpec, Stock
from designgen.codes.design_code import DesignCode
from drawings.language import Text

P = ParamSpec("P")

Reading = Annotated[Number, Quantity("s_m", "mm", "Measured wall")]


def _holds_parts(value: object) -> bool:
    """Tell whether a value is a record that may hold a thickness, a chamber or a code."""
    return is_dataclass(value) and not isinstance(value, type | Section)


def _inner(value: Any) -> dict[str, Any]:
    if isinstance(value, MaterialSpec | Chamber):
        return {"code": value.code}
    return {field.name: getattr(value, field.name) for field in fields(value) if field.init}


def contents_of(value: Any) -> Iterator[Any]:
    """Yield a value, and all that its tuples and records hold."""
    yield value
    if type(value) in (tuple, list) or _holds_parts(value):
        for each in _inner(value).values() if is_dataclass(value) else value:
            yield from contents_of(each)


def _changed(value: Any, change: Callable[[Any], Any]) -> Any:
    """Apply a change to all that a value holds. What it leaves alone is not built again."""
    if (new := change(value)) is not value:
        return new
    if type(value) in (tuple, list):
        each = [_changed(old, change) for old in value]
        return value if all(a is b for a, b in zip(each, value, strict=True)) else type(value)(each)
    if not _holds_parts(value):
        return value
    inner = _inner(value).items()
    changes = {name: new for name, old in inner if (new := _changed(old, change)) is not old}
    return replace(value, **changes) if changes else value


@dataclass(frozen=True, eq=False)
class Call:
    """One use of a rule, which can be repeated with other walls or lower pressures."""

    rule: Callable[..., Section | None]
    args: tuple[Any, ...]
    keywords: tuple[tuple[str, Any], ...]

    def _repeated(self, change: Callable[[Any], Any]) -> list[Check]:
        args, keywords = _changed((self.args, self.keywords), change)
        if isinstance(args[0], Section):  # a rule that adds its lines to its caller's section
            self.rule(c := Section(args[0].title), *args[1:], **dict(keywords))
            return c.checks
        return cast(Section, self.rule(*args, **dict(keywords))).checks

    @property
    def ringed_limit(self) -> float | None:
        """The external pressure that the caller found its shell to bear with its rings."""
        named = dict(zip(signature(self.rule).parameters, self.args, strict=False))
        limits = (getattr(arg, "ringed_limit", None) for arg in self.args)
        return (named | dict(self.keywords)).get("ringed_limit") or next(filter(None, limits), None)

    def with_walls(self, walls: Mapping[float, float], ringed_share: float = 1.0) -> list[Check]:
        """Return the checks with some readings replaced, and a share of the `ringed_limit`."""
        limit = self.ringed_limit
        numbers = {**walls, limit: limit * ringed_share} if limit else walls

        def change(value: Any) -> Any:
            if isinstance(value, MeasuredCode):
                return replace(value, readings=value.readings | set(walls.values()))
            return numbers.get(value, value) if isinstance(value, float) else value

        return self._repeated(change)

    def lowered(self, drops: Mapping[str, float]) -> list[Check]:
        """Return the checks with the spaces' design pressures lowered by some MPa, by table."""

        def change(value: Any) -> Any:
            if isinstance(value, Case) and value.name == DESIGN:
                return replace(value, pressure=max(0.0, value.pressure - drops.get(value.space, 0)))
            return value.lowered(drops) if isinstance(value, Chamber) else value

        return self._repeated(change)


class RepeatableCheck(Check):
    """A check that knows the call that made it."""

    call: Call | None = None


def call_of(check: Check) -> Call | None:
    """Return the call that made a check, if it can be repeated."""
    return check.call if isinstance(check, RepeatableCheck) else None


def _remembered(rule: Callable[..., Any], *args: Any, **keywords: Any) -> Any:
    """Apply a rule, and give each of its checks the call."""
    call = Call(rule, args, tuple(keywords.items()))

    def marked(entry: Any) -> Any:
        if isinstance(entry, Check):
            entry = RepeatableCheck(*entry)
            entry.call = call
        return entry

    if isinstance(c := args[0], Section):
        start, result = len(c.entries), rule(*args, **keywords)
        c.entries[start:] = map(marked, c.entries[start:])
        return result
    c = rule(*args, **keywords)
    return replace(c, entries=list(map(marked, c.entries)))


def repeatable(rule: Callable[P, Section]) -> Callable[P, Section]:
    """Let a check that belongs to no design code be repeated, as the code's own rules can be."""

    @wraps(rule)
    def checked(*args: P.args, **keywords: P.kwargs) -> Section:
        metals = (getattr(arg, "metal", arg) for arg in args)
        if any(isinstance(getattr(metal, "code", None), MeasuredCode) for metal in metals):
            return cast(Section, _remembered(rule, *args, **keywords))
        return rule(*args, **keywords)

    return checked


@dataclass(frozen=True)
class MeasuredCode:
    """A design code that takes only the future corrosion off the walls that were measured."""

    code: DesignCode
    readings: frozenset[float]

    def wall_allowance(
        self, c: Section, metal: MaterialSpec, thickness: float, stock: Stock
    ) -> Value:
        """Record how much of a wall does not count. A reading has no tolerance or thinning."""
        if thickness in self.readings:
            c.given(Reading, thickness, Text("no tolerance or thinning is taken off it"))
            stock = "machined"
        return self.code.wall_allowance(c, metal, thickness, stock)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        member = getattr(self.code, name)
        return partial(_remembered, member) if name.startswith("check_") else member


def with_measured_walls(code: DesignCode, readings: Iterable[float]) -> DesignCode:
    """Return a code that knows these thicknesses as readings, and in all else is the given one."""
    return cast(DesignCode, MeasuredCode(code, frozenset(readings)))
