"""Packages a dictionary: as its two files, as a LibreOffice extension or as a Firefox add-on.

Each function returns the files to write, by name. An archive has fixed dates and modes, so the
same dictionary always gives the same bytes.
"""

from __future__ import annotations

import io
import json
import re
import zipfile
from collections.abc import Callable
from importlib.metadata import distributions
from typing import NamedTuple
from xml.sax.saxutils import escape

from robust_morph.errors import Error, PackError
from robust_morph.hunspell.export.syntax import Files
from robust_morph.pack.pack import Pack
from robust_morph.version import __version__

# A code becomes part of file names and identifiers.
_CODE = re.compile(r"\w[\w-]*")

_MANIFEST = """\
<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="dictionaries.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_DESCRIPTION = """\
<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="robust-morph.dictionary.{code}"/>
  <version value="{version}"/>
  <platform value="all"/>
  <display-name><name lang="en">{title}</name></display-name>
</description>
"""
_CONFIGURATION = """\
<?xml version="1.0" encoding="UTF-8"?>
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" oor:name="Linguistic"
  oor:package="org.openoffice.Office">
  <node oor:name="ServiceManager">
    <node oor:name="Dictionaries">
      <node oor:name="HunSpellDic_robust-morph_{code}" oor:op="fuse">
        <prop oor:name="Locations" oor:type="oor:string-list">
          <value>%origin%/dictionaries/{code}.aff %origin%/dictionaries/{code}.dic</value>
        </prop>
        <prop oor:name="Format" oor:type="xs:string"><value>DICT_SPELL</value></prop>
        <prop oor:name="Locales" oor:type="oor:string-list"><value>{locales}</value></prop>
      </node>
    </node>
  </node>
</oor:component-data>
"""


class About(NamedTuple):
    """What a package says of its language. The last three are [export] in language.toml."""

    code: str
    name: str
    locales: list[str]
    licence: str
    credits: str

    @classmethod
    def of(cls, pack: Pack) -> About:
        code, (locales, licence, credits) = pack.grammar.code, pack.grammar.export
        if not _CODE.fullmatch(code):
            raise PackError(f"{pack.path}: the language code {code!r} cannot name a file")
        name = " ".join(pack.grammar.name.split())
        return cls(code, name, list(locales) or [code.replace("_", "-")], licence, credits)

    @property
    def title(self) -> str:
        return f"{self.name} spelling (robust-morph)"


def plain(about: About, files: Files) -> dict[str, bytes]:
    return {f"{about.code}.aff": files.aff, f"{about.code}.dic": files.dic}


def oxt(about: About, files: Files) -> dict[str, bytes]:
    values = {
        "code": about.code,
        "version": __version__,
        "title": escape("".join(filter(str.isprintable, about.title))),
        "locales": escape(" ".join(about.locales)),
    }
    members = {
        "META-INF/manifest.xml": _MANIFEST,
        "description.xml": _DESCRIPTION.format_map(values),
        "dictionaries.xcu": _CONFIGURATION.format_map(values),
    }
    return {f"{about.code}.oxt": _archive(about, files, members)}


def xpi(about: About, files: Files) -> dict[str, bytes]:
    manifest = {
        "manifest_version": 2,
        "name": about.title,
        "version": __version__,
        "browser_specific_settings": {"gecko": {"id": f"{about.code}@dictionary.robust-morph"}},
        "dictionaries": {about.locales[0]: f"dictionaries/{about.code}.dic"},
    }
    members = {"manifest.json": json.dumps(manifest, ensure_ascii=False, indent=2) + "\n"}
    return {f"{about.code}.xpi": _archive(about, files, members)}


FORMATS: dict[str, Callable[[About, Files], dict[str, bytes]]] = {
    "plain": plain,
    "oxt": oxt,
    "xpi": xpi,
}


def _archive(about: About, files: Files, texts: dict[str, str]) -> bytes:
    members = {name: text.encode() for name, text in (texts | _notices(about)).items()}
    members |= {f"dictionaries/{name}": data for name, data in plain(about, files).items()}
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            member = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            member.create_system, member.external_attr = 3, 0o100644 << 16  # a plain Unix file
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _notices(about: About) -> dict[str, str]:
    """The credits, and the licence's text if the language has the same one as this package."""
    licence = about.licence and f"Licence: {about.licence}"
    paragraphs = filter(None, [about.title, licence, about.credits.strip()])
    notices = {"README.txt": "\n\n".join(paragraphs) + "\n"}
    installed = list(distributions(name="robust-morph"))
    for package in installed:
        if package.metadata.get_all("License-Expression") != [about.licence]:
            return notices
        names = package.metadata.get_all("License-File", [])
        if texts := {x: text for x in names if (text := package.read_text(f"licenses/{x}"))}:
            return notices | texts
    raise Error("the licence files of robust-morph are missing; install it again")
