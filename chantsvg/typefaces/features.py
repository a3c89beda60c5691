"""The two OpenType features that lyrics need: kerning and small capitals."""

from functools import cached_property
from typing import Any

PAIR_ADJUSTMENT = 2
SINGLE_SUBSTITUTION = 1


class Features:
    def __init__(self, font: Any) -> None:
        self._font = font
        self._pairs: dict[tuple[int, str], dict[str, int]] = {}

    def _lookups(self, table: str, feature: str, kind: int) -> list[list[Any]]:
        """The subtables of each lookup of a feature."""
        if table not in self._font or not (layout := self._font[table].table).FeatureList:
            return []
        records = [record for record in layout.FeatureList.FeatureRecord if record.FeatureTag == feature]
        indices = sorted({index for record in records for index in record.Feature.LookupListIndex})
        lookups = [
            [
                getattr(subtable, "ExtSubTable", subtable)
                for subtable in layout.LookupList.Lookup[index].SubTable
            ]
            for index in indices
        ]
        return [[subtable for subtable in lookup if subtable.LookupType == kind] for lookup in lookups]

    @cached_property
    def small_capitals(self) -> dict[str, str]:
        lookups = self._lookups("GSUB", "smcp", SINGLE_SUBSTITUTION)
        return {
            old: new for lookup in lookups for subtable in lookup for old, new in subtable.mapping.items()
        }

    @cached_property
    def _kerning(self) -> list[list[tuple[Any, dict[str, int]]]]:
        return [
            [(subtable, {name: i for i, name in enumerate(subtable.Coverage.glyphs)}) for subtable in lookup]
            for lookup in self._lookups("GPOS", "kern", PAIR_ADJUSTMENT)
        ]

    def kerning(self, first: str, second: str) -> int:
        if not self._kerning and "kern" in self._font:
            tables = self._font["kern"].kernTables
            return sum(getattr(table, "kernTable", {}).get((first, second), 0) for table in tables)
        return sum(self._adjustment(lookup, first, second) for lookup in self._kerning)

    def _adjustment(self, lookup: list[tuple[Any, dict[str, int]]], first: str, second: str) -> int:
        """The first subtable that knows the pair decides."""
        for subtable, coverage in lookup:
            if first not in coverage:
                continue
            if subtable.Format == 2:
                row = subtable.Class1Record[subtable.ClassDef1.classDefs.get(first, 0)]
                return _advance(row.Class2Record[subtable.ClassDef2.classDefs.get(second, 0)])
            if (key := (id(subtable), first)) not in self._pairs:
                records = subtable.PairSet[coverage[first]].PairValueRecord
                self._pairs[key] = {record.SecondGlyph: _advance(record) for record in records}
            if second in self._pairs[key]:
                return self._pairs[key][second]
        return 0


def _advance(record: Any) -> int:
    return getattr(getattr(record, "Value1", None), "XAdvance", 0)
