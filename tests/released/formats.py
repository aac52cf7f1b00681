"""Turns each format that gearqc writes into plain data, which can be compared."""

import csv
import io
import json
import re
from html.parser import HTMLParser

UUID = re.compile(r"[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
FIGURE = re.compile(rf"{UUID.pattern}|\d{{4}}-\d\d-\d\d(?: \d\d:\d\d:\d\d)?|-?\d+(?:\.\d+)?")


def figures_in(text):
    return FIGURE.findall(text)


def json_lines(data):
    return [json.loads(line) for line in data.splitlines()]


def csv_table(data, delimiter=","):
    table = csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=delimiter)
    return {"rows": list(table), "CSV columns": table.fieldnames} | text_layout(data)


def dfq_lines(data, encoding="cp1252"):
    lines = [re.fullmatch(r"(K\d{4})(\S*) (.*)", line).groups() for line in data.decode(encoding).splitlines()]
    return {"lines": [{"DFQ key": key, "rest": f"{index} {content}"} for key, index, content in lines]} | text_layout(data)


def text_layout(data):
    return {"byte order mark": data.startswith(b"\xef\xbb\xbf"), "CR LF": data.count(b"\n") == data.count(b"\r\n")}


def metric_names(text):
    """Each metric's type, and each sample's name with its labels."""
    text = re.sub(r'version="[^"]*"', "version", text)
    types = dict(re.findall(r"^# TYPE (\S+) (\S+)$", text, re.MULTILINE))
    return types | dict.fromkeys(re.findall(r"^(gearqc_.*) \S+$", text, re.MULTILINE), "sample")


class Page(HTMLParser):
    """Finds a page's blocks, such as rows and charts. A block is its tag and what it shows beside
    words: its figures, verdicts, subscripts and the marks of a chart."""

    BLOCKS = {"header", "section", "h3", "p", "dd", "tr", "li", "figure", "footer"}
    MARKS = {"circle", "polyline", "polygon", "rect"}

    def __init__(self, text):
        super().__init__()
        self.blocks = []
        self.open_blocks = [[]]
        self.tag = None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tag = tag
        style = dict(attributes).get("class") or ""
        if tag in self.BLOCKS:
            self.blocks.append([tag])
            self.open_blocks.append(self.blocks[-1])
        if tag in self.MARKS or style.startswith("verdict ") or tag == "strong":
            self.open_blocks[-1].append(f"{tag} {style}")

    def handle_endtag(self, tag):
        self.tag = None
        if tag in self.BLOCKS:
            self.open_blocks.pop()

    def handle_data(self, data):
        if self.tag not in ("style", "script", "title"):
            self.open_blocks[-1] += [data] if self.tag == "sub" else figures_in(data)


def page_figures(data):
    return {"HTML blocks": Page(data.decode()).blocks}
