"""The options that Reed-Solomon and BCH codes share."""

from typing import Any

from ._base import facts_of
from ._options import flag, integer, text
from ._words import FieldFacts, check_symbols, read_symbols


def elements(name: str, value: Any, facts: FieldFacts) -> Any:
    return check_symbols(name, read_symbols(name, value, facts)[0], facts).tolist()


def root_options(first_root: Any, lowest_first: Any, convention: Any) -> dict[str, Any]:
    options: dict[str, Any] = {} if first_root is None else {"firstRoot": integer("first_root", first_root)}
    if lowest_first is not None:
        options["lowestFirst"] = flag("lowest_first", lowest_first)
    if convention is not None:
        options["convention"] = text("convention", convention)
    return options


def generator_option(generator: Any, roots: dict[str, Any]) -> dict[str, Any]:
    """An element of galois or SageMath is checked against the field of the roots, if that was given."""
    if generator is None or isinstance(generator, str):
        return {} if generator is None else {"generator": generator}
    is_plain = "field" not in roots and not hasattr(generator, "parent")
    element = generator if is_plain else elements("generator", generator, facts_of({"field": 256, **roots}))
    return {"generator": integer("generator", element)}


def own_generator(field: Any, n: int, convention: Any) -> Any:
    """The generator that a class of galois stands for, if it was given a primitive element other than its default."""
    if convention not in (None, "galois") or not hasattr(field, "primitive_elements"):
        return None
    if int(field.primitive_element) == int(field.primitive_elements.min()):
        return None
    if convention is None:
        return field.primitive_element
    power, rest = divmod(field.order - 1, max(1, integer("n", n)))
    return None if rest else field.primitive_element**power
