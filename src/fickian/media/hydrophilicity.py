"""Whether a liquid mixes with water, by how many carbons its polar groups can carry.

UNIFAC cannot tell: it splits 2-butoxyethanol from water more firmly than it does 1-butanol. Each
capacity is a model's judgement of where a homologous series stops mixing at room temperature: the
alcohols after propanol, the ketones after acetone.
"""

import math
from functools import lru_cache

from fickian.compounds.compound import CACHE_SIZE, Compound
from fickian.compounds.structure import structure

_AMINE = "NX3;+0;!$(N[C,S,P]=[O,S]);!$(Na)"
#: Carbons carried, the group's own included. Each pattern matches one atom of its group.
_CAPACITY = {
    "[OX2H;!$(Oa);!$(OC=O)]": 3.5,  # alcohol
    "[OX2H;$(Oa)]": 3.0,  # phenol
    "[OX2H;$(OC=O)]": 4.3,  # acid
    "[O;$(O=C([OH])C[F,Cl,Br])]": 2.0,  # more for one that halogens make strong
    "[OX2;!R;$(O([CX4])[CX4])]": 2.5,  # ether
    "[OX2;R;!r3;$(O([CX4])[CX4])]": 3.3,  # cyclic ether
    "[OX2;r3]": 1.5,  # epoxide
    "[O;$(O=C([#6])[#6]);!$(O=C[CH2]C=O)]": 3.3,  # ketone
    "[O;$(O=C([#6])[CH2]C=O)]": 2.0,  # ketone whose enol bonds to itself
    "[O;$(O=[CH][#6]),$(O=[CH2])]": 2.7,  # aldehyde
    "[O;$(O=[CX3;!R;!$(C[#7])]O[#6])]": 2.2,  # ester, carbonate
    "[O;$(O=[C;R](O)O)]": 2.4,  # cyclic carbonate
    "[O;$(O=[C;R]([#6])O)]": 5.0,  # lactone
    "[O;$(O=[#6X3][#7])]": 7.0,  # amide, urea
    "[N;$(N#C)]": 2.4,  # nitrile
    f"[{_AMINE}]": 5.5,  # amine
    "[$([NX3;+0;!$(NC=O)]a),$([nH])]": 2.0,  # aniline, pyrrole
    "[nX2]": 5.2,  # pyridine
    "[$([SX3]=O),$([SX4]=O)]": 5.0,  # sulfoxide, sulfone
    "[P;$(P=O)]": 7.0,  # phosphate, phosphoramide
}
#: What each atom counts as, in carbons of a chain. Compact molecules count for less.
_LOAD = {
    "[C]": 1.0, "[c]": 0.9, "[CX4;D3]": -0.2, "[CX4;D4]": -0.6, "[F]": 0.3,
    "[Cl,SX1,SX2,s]": 1.3, "[Br,I,Si]": 2.0, "[oX2,$([OX2](a)[#6;!$(C=O)])]": -0.7,
}  # fmt: skip
_RING_LOAD = -1.0
# Carbons by which the count can be wrong where several polar groups add up.
_ERROR_OF_SUM = 0.55


@lru_cache(maxsize=CACHE_SIZE)
def spare_carbons(compound: Compound) -> tuple[float, float]:
    """The least and the most carbons that it could gain and mix; negative if it has too many."""
    groups = structure(compound)
    capacities = [n for smarts, n in _CAPACITY.items() for _ in range(groups.count(smarts))]
    if not capacities:
        return -math.inf, -math.inf
    load = sum(carbons * groups.count(smarts) for smarts, carbons in _LOAD.items())
    spare = sum(capacities) - load - _RING_LOAD * groups.rings
    error = _ERROR_OF_SUM if len(capacities) > 1 else 0.0
    return spare - error, spare + error
