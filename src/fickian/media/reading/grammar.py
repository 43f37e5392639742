"""A medium's text, as: additives "in" a solvent, which is a name, a ratio or such text again."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

from fickian.compounds.identify import quick
from fickian.errors import CompoundError, InputError
from fickian.media.amounts import FRACTIONS
from fickian.media.medium import Medium
from fickian.media.mixing import blend
from fickian.media.reading import additives, buffers, idioms, named, recipes
from fickian.media.reading.additives import Additive
from fickian.media.reading.marks import MARK, Marked, bare, name_in
from fickian.media.solutions.solutes import is_mineral, is_solid

_AQUEOUS = re.compile(r"(?i)\(aq\.?\)|\b(?:aqueous|aq\b\.?)")
_FILLER = re.compile(
    r"(?:^|(?<=\bin ))[Aa]n? |\bS ?=|\b(?:of|at|Of|At)\b"
    r"|(?i:\b(?:solution|soln\b\.?|mixture|mixed|blend|dissolved|ratio|salinity)(?![\w-]))"
    r"|(?i:\b(?:dry|degassed|deaerated) )"
)
_SATURATED = re.compile(r"(?i)(?<![\w-])(?:saturated|satd?\b\.?)")
_IN = re.compile(r"(?i)(?<![\w\[-])in(?![\w+(\]-])")
# A + may be a charge, and a comma may be that of 1,4-dioxane or N,N-dimethylformamide.
_AND = (
    rf" \+ ?|(?<![(\[])\+(?![^\[]*\]|\d?\)|/-)(?= ?{MARK}| ?[A-Za-z]{{2}})"
    rf"|[;&]|,(?= |{MARK})|(?<={MARK}),"
    r"|(?i:(?<![\w-])(?:and|supplemented with|with|plus|containing)(?![\w-]))"
)
_COLON, _HYPHEN = "[:/]", r"(?<=[A-Za-z\d]) ?- ?(?=[A-Za-z\d])"
_CONDITIONS = r"(?<![^ (@])[-\d.]+ ?(?:°? ?[CFK]|[kM]Pa|bar|atm)(?![^ ),;])"
_MOST_CUTS = 10


def read(text: str) -> Medium | None:
    """None for text without a sign of a medium."""
    marked = Marked(plain := idioms.plain(text))
    return _Parser(marked, text).medium() if plain != text or _is_medium(marked) else None


def may_be_a_name(text: str) -> bool:
    """Whether text that fails as a medium could be a rare name, as "decane, 99%" is."""
    starts_with_amount = re.match(r"[-\d.,:/]+(?: |%|[mM] |wt)", text)
    return not (starts_with_amount or " in " in text or recipes.key_of(text) in recipes.VAGUE)


def unreadable(text: str) -> InputError | None:
    """For text that names no compound, if it looks like an attempt at a medium."""
    has_amount = re.search(r"(?i)\d ?(?:m+|%|g|mol)\b|= ?[\d.]", text)
    if has_amount or any(map(recipes.find, text.split())):
        return InputError(
            f"{text!r} is neither a compound nor a medium that we can read; write it as in "
            "'150 mM NaCl', '20 mol% ethanol', '10x PBS', 'PBS in D2O' or 'seawater 20 g/kg'"
        )
    return None


def _is_medium(marked: Marked) -> bool:
    text = marked.text
    if marked.quantities or marked.ratios or marked.pH is not None:
        return True
    if any(sign.search(text) for sign in (_AQUEOUS, _SATURATED, _IN)):
        return True
    if re.search(r"(?i)^[\d.,]+ |buffer$", text):
        return True
    names = list(map(bare, re.split(f"{_COLON}|{_AND}", _FILLER.sub(" ", text))))
    if any(recipes.find(name) or recipes.key_of(name) in recipes.VAGUE for name in names):
        return True
    return any(_are_known(re.split(between, text)) for between in (_AND, _COLON, _HYPHEN))


def _are_known(names: list[str]) -> bool:
    return len(names) > 1 and all(map(_is_known, map(bare, names)))


def _is_known(name: str) -> bool:
    return bool(name and (recipes.find(name) or quick(name, solvent=True)))


@lru_cache(maxsize=64)
def _read_recipe(text: str) -> Medium:
    return _Parser(Marked(text), text).medium()


class _Parser:
    def __init__(self, marked: Marked, written: str) -> None:
        self._marked, self._written = marked, written

    def medium(self) -> Medium:
        if conditions := re.search(_CONDITIONS, self._marked.text):
            raise InputError(
                f"{conditions[0].strip()!r} is no part of a medium; give the temperature and the "
                "pressure on their own"
            )
        text, said_aqueous = _AQUEOUS.subn(" ", self._marked.text)
        try:
            medium = self._whole(_FILLER.sub(" ", text))
        except CompoundError as error:
            error.args = (f"in the medium {self._written!r}: {error}",)
            raise
        if said_aqueous and not any(part.is_water for part in medium.components):
            raise InputError(
                f"{self._written!r} does not say how much there is in the water; give the amount, "
                f"as in '30 wt% {medium.components[-1].name}'"
            )
        if (pH := self._marked.pH) is not None:
            medium = replace(medium, label=f"{medium.name}, pH {pH:g}", pH=pH)
        return medium

    def _whole(self, text: str) -> Medium:
        head, *rest = _IN.split(text, maxsplit=1)
        items, solvents = self._items(head), [self._whole(solvent) for solvent in rest]
        if marks := [mark for mark in self._marked.ratios if mark in head]:
            if len(marks) > 1:
                raise InputError(f"{self._written!r} has two ratios; give one, and amounts")
            blended, items = self._ratio(marks[0], items)
            solvents.append(blended)
        parts = list(map(self._item, items))
        solvents = [part for part in parts if isinstance(part, Medium)] + solvents
        if rest and len(solvents) == 2 and solvents[0].dissolved and _is_water(solvents[1]):
            solvents = [named.made_up_in(*solvents)]
        if len(solvents) > 1:
            raise self._no_amounts(solvents)
        if not (solvents or parts):
            raise InputError(f"{self._written!r} lacks a name; write it as in '0.1 M KCl in water'")
        added = [part for part in parts if isinstance(part, Additive)]
        return additives.dissolve(added, solvents[0] if solvents else None)

    def _items(self, text: str) -> list[str]:
        """A name with its amount each, whichever comes first and whatever is between them."""
        items: list[str] = []
        for piece in filter(bare, re.split(_AND, text)):
            amount_alone = items and not name_in(piece) and not re.search(MARK, items[-1])
            name_alone = items and not name_in(items[-1]) and not re.search(MARK, piece)
            if amount_alone or name_alone:
                items[-1] += f" {piece}"
            else:
                items.append(piece)
        return [part for item in items for part in self._parted(item)]

    def _parted(self, item: str) -> list[str]:
        """For "20 mM Tris 150 mM NaCl" and "0.1 M TBAPF6/MeCN", which have no word between."""
        marks = re.findall(MARK, item)
        if not marks or any(mark in self._marked.ratios for mark in marks):
            return [item]
        before, after = item[: item.index(marks[0])], item[item.index(marks[-1]) + 1 :]
        # With a name at each end the first is the solvent, as in "MeCN (0.1 M TBAPF6)".
        if bare(before) and bare(after) and not recipes.find(bare(before)):
            return [before, *self._parted(item[len(before) :])]
        if len(marks) > 1:
            return list(
                filter(bare, re.split(f"(?<={MARK})" if bare(before) else f"(?={MARK})", item))
            )
        # "60 wt% glycerol-water" is an amount of the first in the second.
        name = name_in(item)
        if not (_is_known(name) or buffers.find(name, True)):
            for between in (_COLON, _HYPHEN):
                if (pair := _cut(name, between, 2)) and _is_solute_and_solvent(*map(bare, pair)):
                    return [marks[0] + pair[0], pair[1]]
        return [item]

    def _item(self, item: str) -> Medium | Additive:
        """A solvent, or what goes into one."""
        name, marks = name_in(item), re.findall(MARK, item)
        if not marks:
            return self._without_amount(name)
        quantity, recipe = self._marked.quantities[marks[0]], recipes.find(name)
        if not name or len(marks) > 1 or all(map(bare, item.split(marks[0], 1))):
            raise InputError(
                f"in {self._written!r} it is not clear what {quantity.number:g} {quantity.unit} is "
                "the amount of; write it as in '137 mM NaCl + 2.7 mM KCl' or 'PBS + 5 mM glucose'"
            )
        if recipe and named.is_strength(recipe, quantity):
            return named.medium(recipe, quantity, _read_recipe)
        if recipe:
            amount = additives.amount_from(quantity, name)
            return Additive([(self._whole(name), amount)], f"{amount} {recipe.name}")
        self._refuse_list(name)
        return additives.additive(name, quantity, self._marked.pH)

    def _without_amount(self, name: str) -> Medium | Additive:
        if _SATURATED.search(name):
            return additives.saturated(bare(_SATURATED.sub("", name)))
        if recipe := recipes.find(name):
            return named.medium(recipe, None, _read_recipe)
        if buffer := buffers.find(name, True):
            raise InputError(f"{name!r} needs its amount, as in '50 mM {buffer.name} pH 7.4'")
        self._refuse_list(name)
        return Medium.pure(additives.compound(name))

    def _refuse_list(self, name: str) -> None:
        """Liquids that are named together, as in methanol/water, without their ratio."""
        if not (_is_known(name) or buffers.find(name, True)):
            for between in (_COLON, _HYPHEN):
                if _are_known(names := re.split(between, name)):
                    raise self._no_amounts([self._whole(part) for part in names])

    def _no_amounts(self, media: list[Medium]) -> InputError:
        names = [medium.name for medium in media]
        solids = [medium.name for medium in media if is_solid(medium.components[0])]
        example = (
            f"0.1 M {solids[0]}"
            if solids
            else f"{':'.join(names)} {':'.join('1' * len(names))} v/v"
        )
        return InputError(
            f"{self._written!r} does not say how much of {' and of '.join(names)} there is; give "
            f"{'the amount' if solids else 'a ratio'}, as in {example!r}"
        )

    def _ratio(self, mark: str, items: list[str]) -> tuple[Medium, list[str]]:
        """The blend, and the items that are no part of it."""
        shares, measure = self._marked.ratios[mark]
        names, rest = self._names_in_ratio(mark, items, len(shares))
        liquids = [self._whole(name) for name in names]
        label = f"{':'.join(map(_bracketed, liquids))} {':'.join(f'{x:g}' for x in shares)}"
        if measure not in FRACTIONS:
            raise InputError(
                f"the ratio in {self._written!r} is ambiguous: write '{label} v/v' (by volume), "
                f"'{label} w/w' (by mass) or '{label} mol/mol' (by amount)"
            )
        if len({liquid.components for liquid in liquids}) < len(liquids):
            raise InputError(f"{self._written!r} names a liquid twice; give each once")
        basis = ("mol/mol", "w/w", "v/v")[FRACTIONS.index(measure)]
        blended = blend(list(zip(liquids, shares, strict=True)), measure)
        return replace(blended, label=f"{label} {basis}"), rest

    def _names_in_ratio(
        self, mark: str, items: list[str], count: int
    ) -> tuple[list[str], list[str]]:
        """They may be spread over the items, as in "EC and DMC (1:1 v/v)"."""
        holder = [j for j, item in enumerate(items) if mark in item]
        unmarked = [j for j, item in enumerate(items) if not re.search(MARK, item)]
        for chosen in (holder, sorted(holder + unmarked)):
            text = bare("/".join(bare(items[j].replace(mark, " ")) for j in chosen))
            rest = [item for j, item in enumerate(items) if j not in chosen]
            names = list(filter(bare, re.split(_COLON, text)))
            if len(names) == count + 1 and re.search(MARK, names[0]):  # 1 M LiPF6/EC:DMC 1:1 v/v
                return names[1:], [names[0], *rest]
            first = re.fullmatch(rf"({MARK} ?\S+) (.+)", names[0]) if names else None
            if first and len(names) == count and _are_known([name_in(first[1]), first[2]]):
                return [first[2], *names[1:]], [first[1], *rest]  # 1 M LiPF6 EC:DMC 1:1 v/v
            if len(names) == count:
                return names, rest
            for between in (",", _HYPHEN, " "):
                if names := _cut(text, between, count):
                    return names, rest
        raise InputError(
            f"the ratio in {self._written!r} has {count} numbers, and needs as many names; write "
            "it as in 'methanol:water 70:30 v/v'"
        )


def _is_solute_and_solvent(first: str, second: str) -> bool:
    """Not so in "water/ethanol 20 wt%", which may mean either, nor in "0.1 M glycine-HCl"."""
    solute, solvent = quick(first, solvent=True), quick(second, solvent=True)
    if not solute or solute.is_water:
        return False
    return not solvent or not (solvent.charge or is_mineral(solvent) or is_solid(solvent))


def _cut(text: str, between: str, count: int) -> list[str]:
    """So many known names, cut at some of these places: water-2-propanol has a hyphen to spare."""
    for cuts in combinations(list(re.finditer(between, text))[:_MOST_CUTS], count - 1):
        starts, ends = [0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), None]
        if _are_known(names := [text[start:end] for start, end in zip(starts, ends, strict=True)]):
            return names
    return []


def _is_water(medium: Medium) -> bool:
    return all(compound.is_water for compound in medium.components)


def _bracketed(medium: Medium) -> str:
    return f"({medium.name})" if " in " in medium.name else medium.name
