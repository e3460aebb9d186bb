"""The stored form of a result: a comment's id and its two lines of text."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import TypeVar

from obspy_vpvs.adapters.comments.storable import Storable
from obspy_vpvs.core.errors import InputError, warn

FORMAT_VERSION = 1
ID_ROOT = "smi:obspy_vpvs/"

Kind = TypeVar("Kind", bound=Storable)

_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, check_circular=False)
_UNSAFE_IN_ID = re.compile(r"[^A-Za-z0-9._-]")
# Line breaks, and what XML 1.0 cannot hold.
_UNSAFE_IN_HEADLINE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


@cache
def id_prefix(kind: str, slot: str) -> str:
    """The start of the ids of all comments that replace each other."""
    return f"{ID_ROOT}{kind}/{_UNSAFE_IN_ID.sub('_', slot)}/"


def comment_id(result: Storable, parent_id: str) -> str:
    """An id that is valid QuakeML whatever the parent's id looks like."""
    digest = hashlib.sha1(parent_id.encode(errors="replace"), usedforsecurity=False).hexdigest()
    return id_prefix(result.kind, result.comment_slot()) + digest[:16]


def comment_text(result: Storable) -> str:
    """The headline, then one line of JSON."""
    values = dict(result.stored_values())
    values.pop("kind", None)
    record = {
        "format_version": FORMAT_VERSION,
        "kind": result.kind,
        "method": values.pop("method", result.comment_slot()),
        "parameters": values.pop("parameters", {}),
        "values": values,
    }
    headline = _UNSAFE_IN_HEADLINE.sub(" ", result.headline())
    return f"{headline}\n{_ENCODER.encode(record)}"


def parse_comment(identifier: str, text: str, kinds: Mapping[str, type[Kind]]) -> Kind:
    """The result that one of our comments holds."""
    try:
        # Some catalog tools fold line breaks into spaces, so the JSON is found by its first key.
        start = [match.start() for match in re.finditer(r'\{\s*"format_version"', text)][-1]
        record = json.loads(text[start:])
        version, kind = record["format_version"], record["kind"]
        if version <= FORMAT_VERSION and kind in kinds:
            head = {"method": record["method"], "parameters": record["parameters"]}
            return kinds[kind].from_dict(head | record["values"])
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        raise InputError(f"comment {identifier} is damaged ({error!r})") from error
    raise InputError(
        f"comment {identifier} holds a {kind!r} result in format {version}, "
        "which needs a newer obspy-vpvs"
    )


def parse_comments(comments: Iterable[tuple[str, str]], *classes: type[Kind]) -> list[Kind]:
    """The results in (id, text) comments. One that cannot be read warns and hides no other."""
    kinds = {cls.kind: cls for cls in classes}
    results = []
    for identifier, text in comments:
        if identifier.startswith(ID_ROOT):
            try:
                results.append(parse_comment(identifier, text, kinds))
            except InputError as error:
                warn(f"skipped: {error}")
    return [result.with_parts(results) for result in results]
