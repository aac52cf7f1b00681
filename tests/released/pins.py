"""What a release put out, and the rules by which a later release is held to it.

A later release may add fields, columns at the end, topics, event kinds and symbols, and it may
reword a sentence. It may lose nothing, and change no value.
"""

import gzip
import json
import re
from collections import Counter
from pathlib import Path

from formats import UUID, figures_in

FOLDER = Path(__file__).parent

# These need only remain sentences.
SENTENCES = {"detail", "message", "refusal", "next", "fault", "config_error", "yaml"}
# These must keep their figures too.
SENTENCES_WITH_FIGURES = {"instruction", "measure", "remark", "notes", "estimator", "withdrawn"}
# The scenes give these as reasons. A user's own words are never reworded.
REASONS = ["wrong gear", "new hob"]
# These depend on the release or on timing, so only their types are compared.
VARYING = {"version", "backlog"}
# These tell the items of a list apart. An item of a sort that the release did not have is an addition.
SORTED_BY = ["MQTT topic", "kind", "symbol", "DFQ key"]

TIMES = {
    r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z": "<time>",
    r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d": "<date-and-time>",
    r"\d\d\.\d\d\.\d{4}/\d\d:\d\d:\d\d": "<dfq-time>",
}
TOKEN = re.compile(r"<id-\d+>")


def normalised(outputs, folder):
    """Puts tokens in place of what differs from run to run. The same id always gets the same token."""
    text = json.dumps(outputs).replace(str(folder), "<folder>")
    text = re.sub(r"127\.0\.0\.1:\d+", "<address>", text)
    for pattern, token in TIMES.items():
        text = re.sub(pattern, token, text)
    numbers = {}
    return json.loads(UUID.sub(lambda found: f"<id-{numbers.setdefault(found[0], len(numbers))}>", text))


def write_gzip(file, text):
    file.write_bytes(gzip.compress(text.encode(), mtime=0))


def read_gzip(file):
    return gzip.decompress(file.read_bytes()).decode()


def save(name, outputs):
    write_gzip(FOLDER / f"{name}.json.gz", json.dumps(outputs, ensure_ascii=False, indent=0))


def load(name):
    return json.loads(read_gzip(FOLDER / f"{name}.json.gz"))


def losses(pinned, present):
    """Gives a line for each thing that the present outputs have lost or changed."""
    return list(Comparison().of_values(pinned, present, ""))


class Comparison:
    """Added messages shift ids' tokens and `seq`. So each is paired once, and the pair must then hold."""

    def __init__(self):
        self.forward = {}
        self.backward = {}

    def are_paired(self, pinned, present):
        return (self.forward.setdefault(pinned, present), self.backward.setdefault(present, pinned)) == (present, pinned)

    def is_same_text(self, pinned, present):
        pairs = zip(TOKEN.findall(pinned), TOKEN.findall(present))
        return TOKEN.split(pinned) == TOKEN.split(present) and all(self.are_paired(*pair) for pair in pairs)

    def of_values(self, pinned, present, path):
        if isinstance(pinned, dict) and isinstance(present, dict):
            yield from self.of_objects(pinned, present, path)
        elif isinstance(pinned, list) and isinstance(present, list):
            yield from self.of_lists(pinned, present, path)
        elif type(pinned) is not type(present) or not (
            self.is_same_text(pinned, present) if isinstance(pinned, str) else pinned == present
        ):
            yield changed(path, pinned, present)

    def of_objects(self, pinned, present, path):
        for key, old in pinned.items():
            place = f"{path}/{key}"
            if key not in present:
                yield f"{place} is lost"
            elif old is None or type(old) is not type(present[key]):
                yield from self.of_values(old, present[key], place)
            elif key == "HTML blocks":
                yield from self.of_blocks(old, present[key], place)
            elif (holds := self.special_rule(pinned, key, present[key])) is None:
                yield from self.of_values(old, present[key], place)
            elif not holds:
                yield changed(place, old, present[key])

    def special_rule(self, pinned, key, new):
        """Whether the field's own rule holds, or None if it has no such rule."""
        old = pinned[key]
        if key in VARYING or (key == "topic_seq" and pinned.get("schema") == "event/1"):
            return True
        if key == "seq":
            return self.are_paired(old, new)
        if key == "CSV columns":
            return new[: len(old)] == old
        is_advice = key == "text" and "kind" in pinned
        if key in SENTENCES | SENTENCES_WITH_FIGURES or is_advice:
            old, new = (" ".join(text) if isinstance(text, list) else text for text in (old, new))
            keeps_figures = key in SENTENCES or Counter(figures_in(old)) <= Counter(figures_in(new))
            keeps_reasons = all(reason in new for reason in REASONS if reason in old)
            return keeps_figures and keeps_reasons and (key == "notes" or bool(old) == bool(new))
        return None

    def of_lists(self, pinned, present, path):
        if any(sorts := {sort_of(item) for item in pinned}):
            known = {own for own in set(map(sort_of, present)) if any(sort <= own for sort in sorts)}
            present = [item for item in present if sort_of(item) in known]
        if len(pinned) != len(present):
            yield f"{path} has {len(present)} items in place of {len(pinned)}"
        for index, (old, new) in enumerate(zip(pinned, present)):
            yield from self.of_values(old, new, f"{path}/{index}")

    def of_blocks(self, pinned, present, path):
        """Each block of a page must still be there, in its order, with at least its figures."""
        rest = iter(present)
        for block in pinned:
            wanted = Counter(self.forward.get(figure, figure) for figure in block)
            if not any(wanted <= Counter(candidate) for candidate in rest):
                yield f"{path} has lost {block}"
                return


def sort_of(item):
    return frozenset((key, item[key]) for key in SORTED_BY if isinstance(item, dict) and key in item)


def changed(path, old, new):
    return f"{path} was {old!r:.200} and is {new!r:.200}"
