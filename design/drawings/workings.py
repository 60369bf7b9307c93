"""A check written out for an engineer to follow. The formulas are metric, so their numbers always are."""

from collections.abc import Iterable

from design.core.checks import UNBOUNDED

from . import figures
from .canvas import Data
from .statements import with_subscripts
from .tables import Row, combination_names

_UNITS = {
    symbol: unit
    for unit, symbols in {
        "N": "P,P_f,P_r,P_E,T_f,T_r,R_f,V_f,X_r,force,resistance,from V_r,from T_r,R_listed",
        "N·mm": "M_f,M_r,M_1,M_2,M_rTO",
        "N·mm²": "EI_truss,EI_eff",
        "MPa": "f_b,f_v,f_c,f_cp,f_t,F_c,C,E_05,n_u,n_s,N_r,N_rs,N_fM,N_fP,N_rP,N_rMIN",
        "mm": "a,b,d,y,z,D,D',L,L',L_e,L_p,L_b,L'_b,ΣL,PL,OL,CL,S_1,S_2,w_br,dimension,from,to,spacing,l_v,gap B,gap C",
        "kN/m": "w_listed",
        "N/mm": "v_p,t_p",
        "mm⁴": "I",
        "kg/m": "m_L",
        "mm²": "A",
        "mm³": "S",
        "°": "theta,rho",
    }.items()
    for symbol in symbols.split(",")
}
_GREEK = {"theta": "θ", "rho": "ρ"}  # noqa: RUF001


def check_rows(result: Data, checks: Iterable[Data]) -> list[Row]:
    """Failures first, then checks under load, then limits of size; within each, the largest ratio first."""
    combinations = combination_names(result)
    return [
        {
            "name": check["name"],
            "part": check["part"] or "",
            "clause": check["clause"],
            "combination": combinations.get(check["combination"], ""),
            "formula": with_subscripts(check["formula"]),
            "values": [
                (with_subscripts(symbol_of(symbol)), quantity(value, unit_of(symbol, check)))
                for symbol, value in check["values"].items()
            ],
            "demand": quantity(bounded_demand(check), check["unit"]),
            "capacity": quantity(check["capacity"], check["unit"]),
            "ratio": figures.ratio(check["ratio"]),
            "passes": check["passes"],
        }
        for check in sorted(checks, key=lambda check: (check["passes"], not check["combination"], -check["ratio"]))
    ]


def symbol_of(key: str) -> str:
    return _GREEK.get(key, key)


def unit_of(key: str, check: Data) -> str:
    if key == "T_r" and check["name"] == "splice in tension":  # a plate's, and not the lumber's
        return "N/mm"
    return _UNITS.get(key, "")


def bounded_demand(check: Data) -> float | str:
    if check["demand"] == check["ratio"] == UNBOUNDED:
        return figures.ratio(UNBOUNDED)
    return float(check["demand"])


def quantity(value: float | str | bool, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value
    return f"{figures.significant(value)}{'' if unit == '°' else ' '}{unit}".strip()
