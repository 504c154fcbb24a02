"""Reads back what gnuplot drew in an SVG file, as a reader would: by its ticks, keys and colour bar."""

import base64
import functools
import io
import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

Point = tuple[float, float]
Colour = tuple[int, ...]

NUMBER = r'-?\d+\.?\d*'
LINK = '{http://www.w3.org/1999/xlink}href'


@dataclass(frozen=True)
class Box:
    """On the page, where y grows downward."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass
class Tick:
    at: Point
    value: float
    logarithmic: bool


class Axis:
    """The scale that a reader infers from the labels of a row or a column of ticks."""

    def __init__(self, ticks: list[Tick], direction: int) -> None:
        self.marks = sorted((tick.value, tick.at[direction]) for tick in ticks)
        assert len({value for value, _ in self.marks}) == len(ticks) > 1, f'an axis has the labels {[tick.value for tick in ticks]}'
        self.logarithmic = ticks[0].logarithmic
        if not self.is_true() and self.marks[0][0] > 0:
            self.logarithmic = True  # with plain numbers
        assert self.is_true(), f'the labels {[value for value, _ in self.marks]} lie on no scale'
        assert (self.marks[-1][1] > self.marks[0][1]) == (direction == 0), 'an axis runs backward'

    def is_true(self) -> bool:
        return all(abs(self.place(value) - at) < 0.1 for value, at in self.marks)

    def place(self, value: float) -> float:
        (low, start), (high, end) = self.marks[0], self.marks[-1]
        share = math.log(value / low) / math.log(high / low) if self.logarithmic else (value - low) / (high - low)
        return start + share * (end - start)

    def value(self, place: float) -> float:
        (low, start), (high, end) = self.marks[0], self.marks[-1]
        share = (place - start) / (end - start)
        return float(low * (high / low) ** share) if self.logarithmic else low + share * (high - low)


@dataclass
class Plot:
    """One item of a plot command."""

    key: str = ''
    key_box: Box | None = None  #: around the key's text
    style: tuple[str, ...] = ()
    points: list[Point] = field(default_factory=list)
    drawn: list[Point] = field(default_factory=list)  #: those that are no part of the key
    tiles: list[tuple[Point, Colour]] = field(default_factory=list)
    outline: list[Point] = field(default_factory=list)  #: the corners of its filled areas
    image: Image.Image | None = None


def tag_of(element: ElementTree.Element) -> str:
    return element.tag.split('}')[-1]


def pairs_in(text: str) -> list[Point]:
    return [(float(x), float(y)) for x, y in re.findall(rf'({NUMBER}),\s*({NUMBER})', text)]


def words_in(element: ElementTree.Element) -> str:
    return ' '.join(''.join(element.itertext()).split()).replace('−', '-')


def tile_of(polygon: ElementTree.Element) -> tuple[Point, Colour]:
    xs, ys = zip(*pairs_in(polygon.attrib['points']))
    colour = tuple(int(part) for part in re.findall(r'\d+', polygon.get('fill', '')))
    return ((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2), colour


def box_of(text: ElementTree.Element) -> Box:
    """Liberation Serif is about 0.42 em wide, and its lower case stands 0.7 em high."""
    (x, y), size = pairs_in(text.attrib['transform'])[0], float(text.attrib['font-size'])
    width = 0.42 * size * len(words_in(text))
    left = x - width * {'start': 0, 'middle': 0.5, 'end': 1}[text.attrib['text-anchor']]
    return Box(left, y - 0.7 * size, left + width, y)


def read_plot(group: ElementTree.Element) -> Plot:
    plot = Plot()
    for element in group.iter():
        tag = tag_of(element)
        if tag == 'text':
            plot.key = words_in(element)
        elif 'text-anchor' in element.attrib and words_in(element):
            plot.key_box = box_of(element)
        elif tag == 'path':
            plot.style = (element.get('stroke', ''), element.get('stroke-dasharray', ''))
            plot.points += pairs_in(element.attrib['d'])
        elif tag == 'use':
            plot.style = (element.attrib[LINK], element.get('color', ''))
            plot.points += pairs_in(element.get('transform', ''))  # gnuplot 6 draws an empty error bar as a bare dot
        elif tag == 'polygon':
            plot.tiles.append(tile_of(element))
            plot.outline += pairs_in(element.attrib['points'])
        elif tag == 'image':
            plot.image = Image.open(io.BytesIO(base64.b64decode(element.attrib[LINK].split(',')[1]))).convert('RGB')
    if plot.key_box:
        # The key's sample stands on the line of its text, just before it.
        box = plot.key_box
        height = box.bottom - box.top
        plot.drawn = [(x, y) for x, y in plot.points if not (box.left - 6 * height < x < box.left and box.top - 1 < y < box.bottom + 1)]
    else:
        plot.drawn = plot.points
    return plot


class Drawing:
    def __init__(self, path: Path) -> None:
        self.panels: dict[Box, list[Plot]] = {}
        self.labels: list[tuple[Point, str]] = []
        self.ticks: dict[str, list[Tick]] = {'middle': [], 'end': [], 'start': []}
        self.bar: list[tuple[Point, Colour]] = []
        self.lines: list[tuple[Point, Point]] = []  #: straight ones that belong to no plot, such as guide lines
        self._unframed: list[Plot] = []
        self._last_mark: Point | None = None
        self._walk(ElementTree.parse(path).getroot())

    def _walk(self, parent: ElementTree.Element) -> None:
        for element in parent:
            tag = tag_of(element)
            if element.get('id', '').startswith('gnuplot_plot_'):
                self._unframed.append(read_plot(element))
            elif tag == 'path':
                self._add_path(pairs_in(element.attrib['d']))
            elif tag == 'polygon':
                self.bar.append(tile_of(element))
            elif 'text-anchor' in element.attrib:
                self._add_text(element)
            elif tag != 'defs':
                self._walk(element)

    def _add_path(self, corners: list[Point]) -> None:
        """A panel's frame is drawn after its plots. A tick's mark is drawn just before its number."""
        self._last_mark = corners[-2] if corners and len(corners) % 2 == 0 else None
        self.lines += zip(corners, corners[1:])
        if len(corners) == 5 and corners[0] == corners[4] and self._unframed:
            xs, ys = zip(*corners)
            self.panels.setdefault(Box(min(xs), min(ys), max(xs), max(ys)), []).extend(self._unframed)
            self._unframed = []

    def _add_text(self, element: ElementTree.Element) -> None:
        text = words_in(element)
        place = pairs_in(element.attrib['transform'])[0]
        anchor = element.attrib['text-anchor']
        if self._last_mark and re.fullmatch(f'(10)?{NUMBER}', text):
            is_power = any('dy' in span.attrib for span in element.iter())
            at = (self._last_mark[0], place[1]) if anchor == 'middle' else (place[0], self._last_mark[1])
            self.ticks[anchor].append(Tick(at, 10 ** float(text[2:]) if is_power else float(text), is_power))
        elif text:
            self.labels.append((place, text))
        self._last_mark = None

    def frames(self) -> list[Box]:
        """In the order in which a page is read."""
        return sorted(self.panels, key=lambda box: (round(box.top), box.left))

    def heading(self, box: Box) -> str:
        return ' '.join(text for (x, y), text in self.labels if box.left - 1 < x < box.right and 0 < box.top - y < 10)

    def axis_labels(self, box: Box) -> tuple[str, str]:
        """The nearest labels that are centred below the panel and to its left. Panels in a row or a column may share one."""
        x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
        below = [(place[1], text) for place, text in self.labels if abs(place[0] - x) < 2 and place[1] > box.bottom + 15]
        beside = [(-place[0], text) for place, text in self.labels if abs(place[1] - y) < 5 and place[0] < box.left - 12]
        return min(below)[1], min(beside)[1]

    def has_line(self, start: Point, end: Point) -> bool:
        """To within half of a line's width."""
        return any(math.dist(start, first) < 0.5 and math.dist(end, last) < 0.5
                   for line in self.lines for first, last in (line, line[::-1]))

    def nearest_label(self, place: Point) -> str:
        return min(self.labels, key=lambda label: math.dist(label[0], place))[1]

    def plots_named(self, box: Box, key: str) -> list[Plot]:
        """Those of the panel that look like that entry of its own key, or else of the figure's key."""
        everywhere = [plot for plots in self.panels.values() for plot in plots]
        entries = [plot for plot in self.panels[box] + everywhere if plot.key == key]
        assert entries, f'no key says {key}'
        return [plot for plot in self.panels[box] if plot.style == entries[0].style]

    @functools.cache
    def axes(self, box: Box) -> tuple[Axis, Axis]:
        """The nearest numbered ones below the panel and to its left."""
        below = [tick for tick in self.ticks['middle'] if tick.at[1] > box.bottom and box.left - 1 < tick.at[0] < box.right + 1]
        beside = [tick for tick in self.ticks['end'] if tick.at[0] < box.left and box.top - 1 < tick.at[1] < box.bottom + 1]
        row = min(tick.at[1] for tick in below)
        column = max(tick.at[0] for tick in beside)
        across = Axis([tick for tick in below if tick.at[1] == row], 0)
        upward = Axis([tick for tick in beside if tick.at[0] == column], 1)
        # Two labels fit either scale, so it is taken to be that of the other axis.
        across.logarithmic |= len(across.marks) == 2 and across.marks[0][0] > 0 and upward.logarithmic
        return across, upward

    def to_page(self, box: Box, x: float, y: float) -> Point:
        across, upward = self.axes(box)
        return across.place(x), upward.place(y)

    def values(self, box: Box, plot: Plot) -> list[Point]:
        """What the axes say of the points that were drawn."""
        across, upward = self.axes(box)
        return [(across.value(x), upward.value(y)) for x, y in plot.drawn]

    def covered_keys(self) -> list[str]:
        """The entries of keys through whose text a point of any curve runs."""
        plots = [plot for plots in self.panels.values() for plot in plots]
        return [entry.key for entry in plots if (box := entry.key_box) and
                any(box.left < x < box.right and box.top < y < box.bottom for plot in plots for x, y in plot.drawn)]

    def value_of(self, colour: Colour) -> float:
        """By the colour bar and its numbers."""
        (_, y), _ = min(self.bar, key=lambda tile: math.dist(tile[1], colour))
        return Axis(self.ticks['start'], 1).value(y)
