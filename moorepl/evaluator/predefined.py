"""The variables and `$` properties that every program starts with."""

from moorepl.dialects import Dialect
from moorepl.values.lists import EMPTY_LIST
from moorepl.values.scalars import NOTHING, Obj
from moorepl.values.types import ANON, BOOL, ERR, FLOAT, INT, LIST, MAP, OBJ, STR, WAIF, Value

PLAYER = Obj(2)
SYSTEM = Obj(0)


def type_constants(dialect: Dialect) -> dict[str, Value]:
    kinds = [INT, FLOAT, OBJ, STR, LIST, ERR]
    kinds += [MAP] * dialect.maps + [BOOL] * dialect.booleans + [WAIF, ANON] * dialect.waifs
    return {kind.constant.lower(): kind.code for kind in kinds} | {"num": INT.code}


def predefined(dialect: Dialect) -> dict[str, Value]:
    return {
        **type_constants(dialect),
        **({"true": True, "false": False} if dialect.booleans else {}),
        **dict.fromkeys(("player", "caller"), PLAYER),
        **dict.fromkeys(("this", "dobj", "iobj"), NOTHING),
        **dict.fromkeys(("verb", "argstr", "dobjstr", "prepstr", "iobjstr"), ""),
        "args": EMPTY_LIST,
    }


def system_properties(dialect: Dialect) -> dict[str, Value]:
    return {
        "nothing": NOTHING,
        "ambiguous_match": Obj(-2),
        "failed_match": Obj(-3),
        "maxint": dialect.maxint,
        "minint": dialect.minint,
    }
