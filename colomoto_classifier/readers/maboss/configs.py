"""Which .cfg files count for a model.

They are those that the user names; else those named after the model, together; else the only one
in its folder that fits it.
"""

import os
import re
from collections.abc import Collection, Sequence, Set
from contextlib import suppress
from functools import cache
from typing import NamedTuple
from urllib.parse import urlsplit

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import either, listing, located
from colomoto_classifier.readers.files import URL, Files, NoContent, suffix
from colomoto_classifier.readers.maboss.cfg import Settings, read_cfg
from colomoto_classifier.readers.text import decode

_MODEL_SUFFIXES = (".bnd", ".bnet", ".sbml", ".xml")
_SET_NAME = re.compile(r"\$\w+|\w+(?=[\w\s,]{0,200}+\]?\.istate)", re.IGNORECASE)


class _Folder(NamedTuple):
    by_stem: dict[str, list[str]]
    """The names of its .cfg files."""
    spare: list[str]
    """Those that are named after no model."""
    has_bnd: bool


class Configs:
    """Finds and reads the .cfg files of one load. Many models can share a folder or a file."""

    def __init__(self, chosen: Sequence[str] | None = None, files: Files | None = None) -> None:
        self.chosen, self._files = chosen, files or Files()
        self._folder, self._text = cache(self._list), cache(self._decode)
        self._read = cache(self._parse)

    def near(self, location: str) -> bool:
        """Tell whether any .cfg may lie beside a model."""
        return bool(URL.match(location) or self._folder(os.path.dirname(location)).by_stem)

    def settings_for(
        self, location: str, nodes: Set[str], parameters: Collection[str] | None = None
    ) -> Settings:
        """Return the settings of a model. Only a .bnd has `parameters`."""
        try:
            if self.chosen is not None:
                settings = self._read(*self.chosen)
            elif named := self._named_after(location):
                settings = self._in_any_order(named)
            else:
                settings = self._only_fitting(location, nodes, parameters)
            refuse_misfit(settings, nodes, parameters if parameters and settings.files else ())
        except ClassifierError as error:
            none = either("config=[]", "--config none")
            advice = f". Name the .cfg to use with {either('config=', '--config')}, or give {none}"
            raise ClassifierError(f"{error}{'' if self.chosen else advice}") from None
        return settings

    def _named_after(self, location: str) -> list[str]:
        if not URL.match(location):
            folder, name = os.path.split(location)
            by_stem = self._folder(folder).by_stem if name else {}
            stems = dict.fromkeys([os.path.splitext(name)[0], name])
            candidates = [os.path.join(folder, n) for stem in stems for n in by_stem.get(stem, ())]
        elif suffix(location) in _MODEL_SUFFIXES:
            url = urlsplit(location)
            paths = (os.path.splitext(url.path)[0], url.path)
            candidates = [url._replace(path=path + ".cfg").geturl() for path in paths]
        else:
            candidates = []
        return list(filter(self._has_content, candidates))

    def _in_any_order(self, locations: Sequence[str]) -> Settings:
        """A later file overrides an earlier one, and nothing says which of these is later."""
        settings = self._read(*locations)
        with suppress(ClassifierError):
            other = self._read(*reversed(locations))
            values = ("parameters", "schedules", "time_tick")
            if any(getattr(settings, name) != getattr(other, name) for name in values):
                settings = Settings()
        if not settings.files:
            raise ClassifierError(f"{listing(locations)} give different values for one setting")
        return settings

    def _only_fitting(
        self, location: str, nodes: Set[str], parameters: Collection[str] | None
    ) -> Settings:
        if URL.match(location) or not suffix(location):
            return Settings()
        place = os.path.dirname(location)
        folder, own, fitting, faults = self._folder(place), {*nodes, *(parameters or ())}, [], []
        for name in folder.spare if parameters is not None or not folder.has_bnd else ():
            path, set_names = os.path.join(place, name), set()
            try:
                set_names = set(_SET_NAME.findall(self._text(path)))
                settings = self._read(path)
                refuse_misfit(settings, nodes, parameters or ())
            except ClassifierError as error:
                faults += [error] * bool(own & set_names)
                continue
            if own & set_names or (parameters is not None and not set_names):
                fitting.append(settings)
        if len(fitting) > 1:
            raise ClassifierError(f"any of {listing([one.files[0] for one in fitting])} fits it")
        if fitting:
            warn(f"the settings are taken from {fitting[0].files[0]}, the only .cfg that fits")
            return fitting[0]
        if faults and parameters is not None:
            raise faults[0]
        return Settings()

    def _has_content(self, location: str) -> bool:
        try:
            return bool(self._text(location))
        except NoContent:
            return False

    def _list(self, folder: str) -> _Folder:
        names, by_stem = self._files.names_in(folder), dict[str, list[str]]()
        for name in sorted(name for name in names if name.lower().endswith(".cfg")):
            if not name.startswith("."):
                by_stem.setdefault(name[: -len(".cfg")], []).append(name)
        models = [name for name in names if by_stem and suffix(name) in _MODEL_SUFFIXES]
        taken = {*models, *(os.path.splitext(name)[0] for name in models)}
        spare = [name for stem, same in by_stem.items() if stem not in taken for name in same]
        return _Folder(by_stem, spare, ".bnd" in map(suffix, models))

    def _decode(self, location: str) -> str:
        data = self._files.read(location)
        with located(location):
            return decode(data)

    def _parse(self, *locations: str) -> Settings:
        return read_cfg({location: self._text(location) for location in locations})


def refuse_misfit(settings: Settings, nodes: Set[str], parameters: Collection[str] = ()) -> None:
    """Like MaBoSS, refuse settings that lack a parameter, or that set a node which is not there."""
    files = " with ".join(settings.files)
    if missing := [name for name in parameters if name not in settings.parameters]:
        raise ClassifierError(f"{files} has no value for {listing(missing)}")
    if unknown := [name for name in settings.nodes if name not in nodes]:
        raise ClassifierError(f"{files} sets {listing(unknown)}, which the model does not have")
