"""Handing a column's exchangers to the exchanger engine."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

from designgen.cores import spread
from designgen.design import Annex
from designgen.equipment.exchanger.procedure import size_exchanger
from designgen.errors import TaskError
from designgen.task.exchanger import ExchangerTask
from designgen.task.faults import keyed
from designgen.task.reading import load, validate
from drawings.language import Text


@dataclass(frozen=True)
class Order:
    folder: str
    name: str
    task: dict[str, Any]


def _design(order: Order) -> Annex:
    try:
        file = load(order.task)
        outcome = size_exchanger(cast(ExchangerTask, validate(file)))
    except TaskError as error:
        fault = Text(
            "{name} cannot be designed. Change the steam, the water or the column's "
            "pressure, or leave the table out.",
            name=order.name,
        )
        raise TaskError(keyed("auxiliaries", fault), *error.faults) from error
    return Annex(order.folder, "exchanger", order.name, outcome, (file.raw, file.fingerprint))


def design_exchangers(orders: Sequence[Order]) -> list[Annex]:
    return spread(_design, orders)
