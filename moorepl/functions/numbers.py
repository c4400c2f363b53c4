"""Functions on numbers."""

import math
from collections.abc import Callable
from itertools import islice
from typing import Any

from moorepl.functions.engines.c_numbers import c_int
from moorepl.functions.registry import BOTH, TOASTSTUNT, Context, builtin, invalid
from moorepl.values.errors import MooError
from moorepl.values.limits import before_walk, paced
from moorepl.values.lists import MooList, list_of
from moorepl.values.literals import brief
from moorepl.values.operators import finite, underflow
from moorepl.values.scalars import Err
from moorepl.values.types import Value, mismatch, noun, wrong_type

_DEGREES_PER_RADIAN = 57.2957795130823  # the server's, which decides how a bearing rounds


def _alike(numbers: tuple[float, ...]) -> tuple[float, ...]:
    for number in paced(numbers):
        if type(number) is not type(numbers[0]):
            met = f"{noun(numbers[0])} and {noun(number)}"
            raise mismatch(f"The numbers must be all integers or all floats, not {met}.", number)
    return numbers


@builtin(
    "min(number: NUMBER, ...)",
    "The smallest of the numbers.",
    "min(4, -2, 9) => -2",
    "min(@{2.5, 1.5}) => 1.5",
    on=BOTH,
    errors="E_TYPE if integers and floats are mixed.",
)
def smallest(*numbers: float) -> Value:
    return min(_alike(numbers))


@builtin(
    "max(number: NUMBER, ...)",
    "The largest of the numbers.",
    "max(4, -2, 9) => 9",
    "max(1, 2.0) raises E_TYPE",
    on=BOTH,
    errors="E_TYPE if integers and floats are mixed.",
)
def largest(*numbers: float) -> Value:
    return max(_alike(numbers))


@builtin(
    "abs(number: NUMBER)",
    "A number without its sign: its absolute value.",
    "abs(-7) => 7",
    "abs(-2.5) => 2.5",
    on=BOTH,
)
def absolute(context: Context, number: float) -> Value:
    return context.operators.wrap(abs(number)) if isinstance(number, int) else abs(number)


@builtin(
    "floatstr(x: FLOAT, digits: INT [, scientific])",
    "A float as a string, rounded to so many digits after the point.",
    'floatstr(3.14159, 2) => "3.14"',
    'floatstr(1234.5, 2, 1) => "1.23e+03"',
    on=BOTH,
    errors="E_INVARG if digits is negative.",
)
def floatstr(context: Context, x: float, digits: int, scientific: Value = 0) -> Value:
    digits = min(c_int(digits), context.dialect.most_float_digits)
    if digits < 0:
        raise invalid("The number of digits cannot be negative.")
    return f"{x:.{digits}e}" if scientific else f"{x:.{digits}f}"


def _round_half_away(x: float) -> float:
    fraction, whole = math.modf(x)
    return whole + math.copysign(1.0, x) if abs(fraction) >= 0.5 else whole


def _to_whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    return lambda x: math.copysign(rounding(x), x)  # ceil(-0.5) is -0.0


def _declare(
    name: str,
    compute: Callable[[float], float],
    description: str,
    example: str,
    domain: str = "",
    poles: tuple[float, ...] = (),
    on: tuple[str, ...] = BOTH,
) -> None:
    """Declare a function of one float, which is defined where x is in `domain`."""
    errors = f"E_INVARG unless x is {domain}." if domain else ""
    if poles:
        errors += f" E_FLOAT at {' and '.join(map(str, poles))}."

    @builtin(f"{name}(x: FLOAT)", description, f"{name}{example}", on=on, errors=errors)
    def apply(x: float) -> Value:
        if x in poles:
            raise MooError(Err.E_FLOAT, f"The value of `{name}({brief(x)})` is infinite.")
        try:
            return compute(x)
        except OverflowError:
            return finite(math.inf)
        except ValueError:
            raise invalid(f"In `{name}(x)`, x must be {domain}, not {brief(x)}.") from None


_POSITIVE, _UNIT = "from 0.0 up", "from -1.0 to 1.0"
_declare("sqrt", math.sqrt, "The square root.", "(16.0) => 4.0", _POSITIVE)
_declare("cbrt", math.cbrt, "The cube root.", "(-8.0) => -2.0", on=TOASTSTUNT)
_declare("sin", math.sin, "The sine of an angle in radians.", "(1.0) => 0.841470984807897")
_declare("cos", math.cos, "The cosine of an angle in radians.", "(0.0) => 1.0")
_declare("tan", math.tan, "The tangent of an angle in radians.", "(1.0) => 1.5574077246549")
_declare("asin", math.asin, "The arc sine, in radians.", "(1.0) => 1.5707963267949", _UNIT)
_declare("acos", math.acos, "The arc cosine, in radians.", "(-1.0) => 3.14159265358979", _UNIT)
_declare("sinh", math.sinh, "The hyperbolic sine.", "(1.0) => 1.1752011936438")
_declare("cosh", math.cosh, "The hyperbolic cosine.", "(0.0) => 1.0")
_declare("tanh", math.tanh, "The hyperbolic tangent.", "(1.0) => 0.761594155955765")
_declare("asinh", math.asinh, "The inverse of sinh().", "(0.0) => 0.0", on=TOASTSTUNT)
_declare(
    "acosh", math.acosh, "The inverse of cosh().", "(1.0) => 0.0", "from 1.0 up", (), TOASTSTUNT
)
_declare(
    "atanh", math.atanh, "The inverse of tanh().", "(0.0) => 0.0", _UNIT, (-1.0, 1.0), TOASTSTUNT
)
_declare("log", math.log, "The natural logarithm.", "(exp(2.0)) => 2.0", _POSITIVE, (0.0,))
_declare("log10", math.log10, "The logarithm to base 10.", "(1000.0) => 3.0", _POSITIVE, (0.0,))
_declare("ceil", _to_whole(math.ceil), "Round up to a whole float.", "(2.1) => 3.0")
_declare("floor", _to_whole(math.floor), "Round down to a whole float.", "(-2.1) => -3.0")
_declare("trunc", _to_whole(math.trunc), "Round towards zero to a whole float.", "(-2.9) => -2.0")
_declare(
    "round", _round_half_away, "Round to the nearest whole float.", "(2.5) => 3.0", on=TOASTSTUNT
)


@builtin(
    "exp(x: FLOAT)",
    "The number e to the power x.",
    "exp(1.0) => 2.71828182845905",
    on=BOTH,
    errors="E_FLOAT if the result is too large for a float, or on a server too small.",
)
def exp(context: Context, x: float) -> Value:
    try:
        return math.exp(x) or underflow(context.dialect)
    except OverflowError:
        return finite(math.inf)


@builtin(
    "atan2(y: FLOAT, x: FLOAT)",
    "The angle of the point (x, y), in radians from -pi to pi.",
    "atan2(0.0, -1.0) => 3.14159265358979",
)
def atan2(y: float, x: float) -> Value:
    return math.atan2(y, x)


@builtin(
    "atan(y: FLOAT [, x: FLOAT])",
    "The arc tangent of y, or of y / x, in radians.",
    "4.0 * atan(1.0) => 3.14159265358979",
    "atan(-1.0, 0.0) => -1.5707963267949",
    on=BOTH,
)
def atan(context: Context, y: float, x: float | None = None) -> Value:
    if x is None:
        return math.atan(y)
    return atan2(y, x) or (underflow(context.dialect) if y else y)


def _coordinates(point: MooList, count: int, kinds: tuple[type, ...], wanted: str) -> list[float]:
    if point.size < count:
        raise mismatch(f"Each point needs {count} coordinates here, each {wanted}.", point)
    before_walk(count)
    found: list[Any] = list(islice(point, count))
    for coordinate in paced(found):
        if type(coordinate) not in kinds:
            raise wrong_type("A coordinate", wanted, coordinate)
    return found


@builtin(
    "distance(from: LIST, to: LIST)",
    "The straight-line distance between two points, each a list of coordinates.",
    "distance({0, 0}, {3, 4}) => 5.0",
    errors="E_TYPE if a coordinate is missing or is not a number.",
)
def distance(origin: MooList, goal: MooList) -> Value:
    points = [
        _coordinates(point, origin.size, (int, float), "a number") for point in (origin, goal)
    ]
    squares = 0.0
    for one, other in paced(zip(*points, strict=True)):
        step = float(other) - float(one)
        squares += step * step
    return finite(math.sqrt(squares))


@builtin(
    "relative_heading(from: LIST, to: LIST)",
    "The bearing and the climb, in whole degrees, from one point {x, y, z} to another.",
    "relative_heading({0.0, 0.0, 0.0}, {3.0, 4.0, 2.0}) => {53, 21}",
    errors="E_TYPE unless each point has three floats.",
)
def relative_heading(origin: MooList, goal: MooList) -> Value:
    points = [_coordinates(point, 3, (float,), "a float") for point in (origin, goal)]
    east, north, up = (other - one for one, other in zip(*points, strict=True))
    bearing = math.atan2(north, east) * _DEGREES_PER_RADIAN
    climb = math.atan2(up, math.sqrt(east * east + north * north)) * _DEGREES_PER_RADIAN
    return list_of(int(bearing + 360 if bearing < 0 else bearing), int(climb))


@builtin(
    "simplex_noise(point: LIST)",
    "Smooth noise, from about -1.0 to 1.0, at a point of one to four floats. "
    "The same point always gives the same value. A point of another size gives the value E_TYPE.",
    "simplex_noise({0.5, 1.25}) => -0.739512367918866",
    errors="E_TYPE if a coordinate is not a float.",
)
def simplex_noise(point: MooList) -> Value:
    from moorepl.functions.engines.simplex import noise

    coordinates = _coordinates(point, point.size, (float,), "a float")
    return noise(coordinates) if 1 <= point.size <= 4 else Err.E_TYPE
