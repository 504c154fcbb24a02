"""Checks what each figure shows against its data files. FIGURES names the folder that holds them."""

import functools
import math
import os
import re
import unittest
from collections.abc import Callable
from pathlib import Path

from svg_drawing import Box, Drawing, Plot, Point

FOLDER = Path(os.environ['FIGURES'])
# gnuplot places a point to a hundredth of a pt, and so each tick. A line is 1 pt wide.
NEAR = 0.15
# The colour bar has 128 steps, and one colour may be as near to the next step as to its own.
SHADE = 2 / 128
# The ends of a guide line of 20 pt are each placed to 0.02 pt.
SLOPE = 0.01
# The entries of keys that some test has held to their data, as (figure, key).
HELD: set[tuple[str, str]] = set()


@functools.cache
def drawing_of(name: str) -> Drawing:
    return Drawing(FOLDER / f'{name}.svg')


class Figure:
    def __init__(self, name: str) -> None:
        self.name = name
        self.drawing = drawing_of(name)
        self.frames = self.drawing.frames()[-4 if name == 'flows' else 0:]  # its sections have no axes
        axes = AXES.get(name, [])
        labels = [self.drawing.axis_labels(box) for box in self.frames[:len(axes)]]
        assert labels == axes, f'{name} has the axes {labels}'
        for box in self.frames[:len(axes)]:
            self.drawing.axes(box)  # which checks the numbers on them

    def rows(self, series: str) -> list[dict[str, float]]:
        heading, *lines = (FOLDER / f'{self.name}_{series}.dat').read_text().splitlines()
        return [dict(zip(heading.split(), map(float, line.split()))) for line in lines if line]

    def variable(self, name: str) -> float:
        found = re.search(f'^{name} = (.*)$', (FOLDER / f'{self.name}.gp').read_text(), re.MULTILINE)
        assert found, name
        return float(found[1])

    def case(self, lambda_: float, pe: float, first: int = 0) -> int:
        """The index of the first solution with these groups, from `first` on."""
        return next(i for i, row in enumerate(self.rows('cases'))
                    if i >= first and math.isclose(row['lambda'], lambda_) and math.isclose(row['pe'], pe))

    def panel(self, heading: str) -> Box:
        found = [box for box in self.frames if self.drawing.heading(box).startswith(heading)]
        assert len(found) == 1, f'{len(found)} panels are headed {heading}'
        return found[0]

    def missing(self, box: Box, key: str, series: str, x: str = 'x', y: str = 'c') -> int:
        """How many rows of the series are not drawn where the axes say, in the style that the key says."""
        HELD.add((self.name, key))
        by_column: dict[int, list[Point]] = {}
        for plot in self.drawing.plots_named(box, key):
            for point in plot.points:
                by_column.setdefault(round(point[0]), []).append(point)
        upward = self.drawing.axes(box)[1]
        floor = upward.value(box.bottom) if upward.logarithmic else -math.inf  # Such an axis cannot reach 0.
        places = [self.drawing.to_page(box, row[x], row[y]) for row in self.rows(series)
                  if not math.isnan(row[x] + row[y]) and row[y] >= floor]
        assert places, f'{series} is empty'
        return sum(not any(math.dist(place, point) < NEAR for step in (-1, 0, 1) for point in by_column.get(round(place[0]) + step, []))
                   for place in places)

    def check_curve(self, box: Box, key: str, series: str, x: str = 'x', y: str = 'c') -> None:
        assert self.missing(box, key, series, x, y) == 0, f'{self.name}: "{key}" is not {series}'

    def check_line(self, box: Box, key: str, law: Callable[[float], float], of_y: bool = False) -> None:
        """The line in that key's style follows y = law(x), or x = law(y)."""
        HELD.add((self.name, key))
        points = [point for plot in self.drawing.plots_named(box, key) for point in self.drawing.values(box, plot)]
        assert len(points) > 1, f'{self.name}: "{key}" is not drawn'
        for x, y in points:
            expected = self.drawing.to_page(box, *((law(y), y) if of_y else (x, law(x))))
            assert math.dist(self.drawing.to_page(box, x, y), expected) < NEAR, f'{self.name}: "{key}" is off at {x:g}, {y:g}'

    def slope(self, box: Box, plot: Plot) -> float:
        """Between the two least x, on logarithmic axes."""
        (x0, y0), (x1, y1) = sorted(set(self.drawing.values(box, plot)))[:2]
        return math.log(y1 / y0) / math.log(x1 / x0)

    def check_band(self, box: Box, key: str, corners: list[Point]) -> None:
        """An area in that key's colour is drawn through these points."""
        HELD.add((self.name, key))
        outline = [point for plot in self.drawing.panels[box] if plot.key == key for point in plot.outline]
        for place in (self.drawing.to_page(box, *corner) for corner in corners):
            inside = box.left < place[0] < box.right and box.top < place[1] < box.bottom
            assert not inside or any(math.dist(place, point) < NEAR for point in outline), f'{self.name}: "{key}" misses {place}'

    def check_bars(self, box: Box, key: str, series: str) -> None:
        """The points, and the top of each error bar that lies inside the panel."""
        self.check_curve(box, key, series)
        drawn = [point for plot in self.drawing.plots_named(box, key) for point in plot.points]
        for row in self.rows(series):
            top = self.drawing.to_page(box, row['x'], row['c'] + row['error'])
            assert top[1] < box.top or any(math.dist(top, point) < NEAR for point in drawn), f'{self.name}: {row} has no bar'

    def check_field(self, box: Box, series: str) -> None:
        """The surface is on top and the inlet on the left, and each colour means what the bar says."""
        image, = (plot.image for plot in self.drawing.panels[box] if plot.image)
        for row in self.rows(series)[::53]:
            colour = image.getpixel((int(row['x'] * image.width), int(-row['z'] * image.height)))
            assert abs(self.drawing.value_of(colour) - row['c']) < SHADE, f'{self.name}: {series} is not drawn at {row}'
        assert self.drawing.value_of((0, 0, 0)) < SHADE, 'large grains are not black'


DEPOSIT, FIELD = ('x/L', 'cs'), ('x/L', 'z/δ')
# The labels of each panel's axes, in the order in which a page is read.
AXES = {
    'fig03': [('u (mm/s)', 'z (mm)'), ('x (mm)', 'us (mm/s)'), ('u/us', 'z/δ'), ('w/(vr cos α)', 'z/δ')],
    'fig04': [('1 - ci', '±wp (mm/s)'), ('1 - ci', '±wp/γ̇ (mm)')],
    'fig05': 4 * [FIELD] + 2 * [DEPOSIT],
    'fig06': 2 * [FIELD] + 2 * [DEPOSIT],
    'fig08': 3 * [DEPOSIT],
    'fig09': 6 * [FIELD],
    'fig11': [('Λ', 'Pe')],
    'fig12': [('γ̇ d̄2 (mm2/s)', 'D (mm2/s)'), DEPOSIT, DEPOSIT],
    'depths': 2 * [DEPOSIT],
    'table1': 9 * [DEPOSIT],
    'prediction': 6 * [DEPOSIT],
    'sizes': 7 * [('x/L', 'ci')],
    'flows': 4 * [('x/L', 'share of each size')],
    'avalanches': 2 * [('t (s)', 'α (degrees)')] + 2 * [('t (s)', 'cs')],
    'profiles': 2 * [FIELD] + [('uδ/2q', 'z/δ'), DEPOSIT, ('Λ', 'Pe')],
    'mass': [('x/L', 'small grains'), ('x/L', 'imbalance')],
    'start_up': 2 * [('Λ', 't')],
    'timescales': [('t', 'z/δ'), ('Λt', 'z/δ'), ('t/Pe', 'offset from equilibrium')],
    'closed_form': [('cs', 'z/δ'), ('ΛPe', 'Id')],
    'closed_form_orders': 2 * [('1/nz', 'error of Id')] + [('1/nz', 'error of c, in L1')],
    'comparisons': 2 * [DEPOSIT],
    'orders': 3 * [('1/nz', 'error of Id')],
    'exact': [('1/nz', 'error of c'), ('the small parameter ε', 'distance of Id from its limit'), ('δ/L', 'relative fall of Id')],
    'manufactured': [(size, 'RMS error of c') for size in ('1/nx (nz = 1024)', '1/nz (nx = 2048)', '1/nz (nx = 2nz)')],
    'splitting': [('1/n (n by n cells)', error) for error in ('error of Id', 'largest imbalance at any x')],
}
SOLVERS = {"the paper's flux": 'paper_flux', 'compact model': 'compact', 'operator splitting': 'splitting', 'space marching': 'march',
           'solver of (3.3)': 'full_equation'}
# For each plot of orders: the series that a key's words stand for in a panel.
ORDER_KEYS: dict[str, Callable[[str, int], str]] = {
    'orders': lambda words, _: SOLVERS.get(words, words.replace(' ', '_')),
    'closed_form_orders': lambda words, _: SOLVERS.get(words, words.lower().replace(' and ', ' ').replace(' ', '_')),
    'manufactured': lambda words, p: f"{words.replace(', ', '_')}_{('x', 'z', 'both')[p]}",
    'splitting': lambda words, p: ('intensity_', 'mass_')[p] + ('linear' if 'linear' in words else 'low' if '0.78' in words else 'high'),
    'exact': lambda words, _: {
        'Cole-Hopf column': 'cole_hopf', 'eigenfunction series': 'eigenfunctions', 'shock, in L1': 'shock',
        'Λ = 1/ε, Pe = 1': 'strong_segregation', 'Pe = ε, Λ = 1.5': 'strong_diffusion', 'Pe = ε, ΛPe = 9': 'equilibrium',
        'Λ = 0.78, Pe = 19': 'streamwise_low', 'Λ = 0.4, Pe = 28': 'streamwise_high'}[words],
}


class TestDrawing(unittest.TestCase):
    def test_axes(self) -> None:
        self.assertEqual({file.stem for file in FOLDER.glob('*.svg')} - set(AXES), {'fig01', 'fig02', 'fig07', 'fig10'})
        for name in AXES:
            Figure(name)

    def test_fig01(self) -> None:
        for name, symbols in (('fig01', 'Q W L x z α δ vr inlet'), ('fig02', 'Q W L T θ')):
            self.assertLessEqual(set(symbols.split()), {text for _, text in Figure(name).drawing.labels})

    def test_fig03(self) -> None:
        figure = Figure('fig03')
        for letter, x, y in (('a', 'u', 'z'), ('c', 'scaled_u', 'scaled_z'), ('d', 'scaled_w', 'scaled_z')):
            for i, place in enumerate((0.25, 0.5, 0.75), 1):
                figure.check_curve(figure.panel(f'({letter})'), f'x/L = {place}', f'profile_{i}', x, y)
        figure.check_curve(figure.panel('(b)'), 'simulation', 'surface', 'x', 'u')
        figure.check_curve(figure.panel('(d)'), 'mean', 'mean_w', 'scaled_w', 'scaled_z')
        figure.check_curve(figure.panel('(d)'), 'Fan et al.', 'papers_w', 'w_over_vr_drawn', 'z_over_delta')
        figure.check_line(figure.panel('(b)'), 'fit', lambda x: figure.variable('surface_start') + figure.variable('surface_slope') * x)
        figure.check_line(figure.panel('(c)'), '(2.8)', lambda z: math.exp(2.3 * z), of_y=True)
        figure.check_line(figure.panel('(d)'), '(2.8)', lambda z: math.expm1(2.3 * z) / -math.expm1(-2.3), of_y=True)

    def test_fig04(self) -> None:
        figure = Figure('fig04')
        for letter, y in (('a', 'velocity'), ('b', 'scaled_velocity')):
            box = figure.panel(f'({letter})')
            beyond = sum(figure.missing(box, species, species, 'other_fraction', y) for species in ('small', 'large'))
            self.assertIn(f'{beyond} off the scale', [plot.key for plot in figure.drawing.panels[box]])
            HELD.add(('fig04', f'{beyond} off the scale'))
            x, _ = figure.drawing.to_page(box, 0.9, 0)
            self.assertTrue(figure.drawing.has_line((x, box.top), (x, box.bottom)), 'the end of the fit')
        figure.check_curve(figure.panel('(b)'), 'Fan et al.', 'papers_points', 'one_minus_c', 'wp_over_shear_mm')
        figure.check_line(figure.panel('(b)'), f'S = {figure.variable("S"):.2g} mm', lambda x: figure.variable('S') * x)

    def test_fig05(self) -> None:
        figure = Figure('fig05')
        for feed, (simulation, theory, deposit), groups in (('low', 'ace', 'Λ = 0.78, Pe = 19'), ('high', 'bdf', 'Λ = 0.4, Pe = 28')):
            box = figure.panel(f'({simulation}) simulation')
            tiles = [tile for plot in figure.drawing.panels[box] for tile in plot.tiles]
            for row in [row for row in figure.rows(f'simulated_field_{feed}') if -1.4 < row['z'] < -0.1 and row['x'] < 0.9][::17]:
                place = figure.drawing.to_page(box, row['x'], row['z'])
                _, colour = min(tiles, key=lambda tile: math.dist(tile[0], place))
                self.assertAlmostEqual(figure.drawing.value_of(colour), row['c'], delta=SHADE)
            figure.check_field(figure.panel(f'({theory}) theory'), f'field_{feed}')
            for field in (box, figure.panel(f'({theory})')):
                self.assertTrue(figure.drawing.has_line(*(figure.drawing.to_page(field, x, -1) for x in (0, 1))), 'z = -δ')
            figure.check_curve(figure.panel(f'({deposit}) {groups}'), 'theory', f'deposit_{feed}')
            figure.check_bars(figure.panel(f'({deposit})'), 'simulation', f'simulation_{feed}')

    def test_depths(self) -> None:
        figure = Figure('depths')
        for i, feed in enumerate(('low', 'high')):
            box = figure.panel(f"({'ab'[i]}) {feed} feed")
            for depth, series, case in zip(('flux', 'cut-off'), ('matched', 'cut_off'), figure.rows('cases')[2 * i:]):
                figure.check_curve(box, f'{depth} δ: Λ = {case["lambda"]:.2g}, Pe = {case["pe"]:.0f}', f'{series}_{feed}')
            simulation = next(plot.key for plot in figure.drawing.panels[box] if plot.key.startswith('simulation'))
            figure.check_bars(box, simulation, f'simulation_{feed}')

    def test_comparisons(self) -> None:
        figure = Figure('comparisons')
        for heading, points, curve in (("(a) the paper's", 'simulation_at_cut_off', 'cut_off_high'),
                                       ('(b) post hoc', 'simulation_high', 'matched_high')):
            box = figure.panel(heading)
            figure.check_bars(box, 'simulation', points)
            figure.check_curve(box, 'model', curve)
            model = figure.rows(curve)
            gaps = [row['c'] - min(model, key=lambda near: abs(near['x'] - row['x']))['c'] for row in figure.rows(points)]
            key, = (plot.key for plot in figure.drawing.panels[box] if plot.key.startswith('RMS'))
            stated = float(key.split()[-1])
            HELD.add(('comparisons', key))
            # The nearest point of the curve is up to 0.0025 away, on slopes of up to 5, at a few of the stations.
            self.assertAlmostEqual(math.hypot(*gaps) / math.sqrt(len(gaps)), stated, delta=0.003)

    def test_closed_form(self) -> None:
        figure = Figure('closed_form')
        figure.check_curve(figure.panel('(a)'), 'inlet of the closed form', 'inlet', 'c', 'z')
        figure.check_line(figure.panel('(a)'), 'uniform inlet', lambda _: 0.5, of_y=True)
        for key, series in (('closed form', 'formula'), ('its inlet, Λ = 1', 'own_inlet'), ('uniform inlet, Λ = 1', 'uniform_1'),
                            ('uniform inlet, Λ = 100', 'uniform_100')):
            figure.check_curve(figure.panel('(b)'), key, series, 'product', 'intensity')

    def test_fig06(self) -> None:
        figure = Figure('fig06')
        for letter, profile in (('a', 'exponential'), ('b', 'linear')):
            figure.check_field(figure.panel(f'({letter}) {profile}'), f'field_{profile}')
            figure.check_curve(figure.panel('(c) Λ = 0.78, Pe = 19'), profile, f'deposit_{profile}')
            figure.check_curve(figure.panel('(d)'), profile, f'matched_{profile}')
        figure.check_bars(figure.panel('(c)'), 'simulation (not steady)', 'simulation')

    def test_fig07(self) -> None:
        for figure in map(Figure, ('fig07', 'fig10')):
            self.assertEqual(len(figure.frames), 25)
            left, bottom = figure.frames[0].left, figure.frames[-1].bottom
            centre = figure.frames[12]
            self.assertEqual(figure.drawing.nearest_label((centre.left + 20, bottom + 25)), 'Λ')
            self.assertEqual(figure.drawing.nearest_label((0, centre.top + 15)), 'Pe')
            for box in figure.frames:
                lambda_ = float(figure.drawing.nearest_label(((box.left + box.right) / 2, bottom + 12)))
                pe = float(figure.drawing.nearest_label((left - 4, (box.top + box.bottom) / 2)))
                row, column = divmod(figure.case(lambda_, pe), 5)
                figure.check_field(box, f'field_{column + 1}_{row + 1}')

    def test_fig08(self) -> None:
        figure = Figure('fig08')
        panels = (('(a) Pe = 6', lambda v: (v, 6)), ('(b) Λ = 1.5', lambda v: (1.5, v)), ('(c) ΛPe = 9', lambda v: (9 / v, v)))
        for p, (heading, groups) in enumerate(panels):
            box = figure.panel(heading)
            curves = [plot for plot in figure.drawing.panels[box] if plot.points]
            self.assertEqual(len(curves), 5)
            for plot in curves:
                group, value = plot.key.split(' = ')
                index = figure.case(*groups(float(value)), first=5 * p)
                self.assertEqual(figure.rows('cases')[index][{'Λ': 'lambda', 'Pe': 'pe'}[group]], float(value))
                figure.check_curve(box, plot.key, f'{heading[1]}{index - 5 * p + 1}')

    def test_fig09(self) -> None:
        figure = Figure('fig09')
        for letter in 'abcdef':
            figure.check_field(figure.panel(f"({letter}) {'mixed' if letter < 'd' else 'inverted'} inlet"), letter)
        for box, row, regime in zip(figure.frames, figure.rows('cases'), ('segregation', 'diffusion', 'advection')):
            above = [text for (x, y), text in figure.drawing.labels if box.left < x < box.right and y < box.top - 10]
            self.assertEqual(above, [regime, f'Λ = {row["lambda"]:g}, Pe = {row["pe"]:g}'])

    def test_fig11(self) -> None:
        figure = Figure('fig11')
        plane = figure.frames[0]
        for inlet in ('mixed', 'inverted'):
            figure.check_curve(plane, f'{inlet} inlet', inlet, 'lambda', 'pe')
        # By (5.1), t_s = t_a at Λ = 1/4, t_d = t_a at Pe = 20, and t_s = t_d at ΛPe = 5.
        for equal, end, beside in (('sa', (0.25, 2000), (0.25, 90)), ('da', (0.01, 20), (0.05, 20)), ('sd', (100, 0.05), (10, 0.5))):
            self.assertTrue(figure.drawing.has_line(figure.drawing.to_page(plane, 0.25, 20), figure.drawing.to_page(plane, *end)), equal)
            self.assertEqual(figure.drawing.nearest_label(figure.drawing.to_page(plane, *beside)), f't̃{equal[0]} = t̃{equal[1]}')
        # Each inset lies where its own timescale of (5.1) is the shortest.
        x, y = figure.drawing.to_page(plane, 0.25, 20)
        for regime, is_in_place in (('segregation', lambda box: box.left > x), ('diffusion', lambda box: box.right < x and box.top > y),
                                    ('advection', lambda box: box.right < x and box.bottom < y)):
            figure.check_field(figure.panel(regime), regime)
            self.assertTrue(is_in_place(figure.panel(regime)), regime)

    def test_fig12(self) -> None:
        figure = Figure('fig12')
        box = figure.panel('(a)')
        for row, grains in ((4, '1, 2 mm; 4.57 cm³/s'), (5, '1, 2 mm; 15.2 cm³/s'), (8, '1, 3 mm; 15.2 cm³/s')):
            key = next(plot.key for plot in figure.drawing.panels[box] if plot.key.removesuffix(' (not steady)') == grains)
            figure.check_curve(box, key, f'diffusion_row{row}', 'scale', 'D')
        guide, = (plot for plot in figure.drawing.panels[box] if plot.key.startswith('slope'))
        x0, y0 = figure.drawing.values(box, guide)[0]
        figure.check_line(box, guide.key, lambda x: y0 * (x / x0) ** float(guide.key.split()[1]))
        for law in ('varying', 'constant'):
            figure.check_curve(figure.panel('(b) Λ = 0.78, Pe = 19'), f'{law} D', f'deposit_{law}')
            figure.check_curve(figure.panel('(c)'), f'{law} D', f'matched_{law}')
        figure.check_bars(figure.panel('(b)'), 'simulation (not steady)', 'simulation')

    def test_flows(self) -> None:
        figure = Figure('flows')
        for i, box in enumerate(figure.frames, 1):
            for k, size in enumerate(('1 mm', '1.5 mm', '2 mm'), 1):
                figure.check_curve(box, size, f'deposit_{i}', 'x', f'c_{k}')

    def test_table1(self) -> None:
        for figure in map(Figure, ('table1', 'prediction', 'sizes')):
            self.assertGreater(len(figure.frames), 6)
            for i, box in enumerate(figure.frames, 1):
                figure.check_curve(box, 'simulation', f'simulation_{i}')
                figure.check_curve(box, 'model, flux depth' if figure.name == 'table1' else 'model', f'model_{i}')
                if figure.name == 'table1':
                    figure.check_curve(box, 'model, cut-off depth', f'cut_off_{i}')
            if figure.name != 'table1':
                corners = [(row['x'], row[edge]) for row in figure.rows('band_1') for edge in ('low', 'high')]
                figure.check_band(figure.frames[0], 'band', corners)

    def test_avalanches(self) -> None:
        figure = Figure('avalanches')
        for i, grains in enumerate(('1, 2 mm', '1, 3 mm'), 1):
            angle, layer = figure.panel(grains), figure.frames[i + 1]
            figure.check_curve(angle, 'surface', f'history_{i}', 'time', 'angle')
            for half in ('upstream', 'downstream'):
                figure.check_curve(layer, f'{half} half', f'history_{i}', 'time', half)

    def test_orders(self) -> None:
        """Each key names its series and gives its order, and each guide has the slope that is written beside it."""
        for name, series_of in ORDER_KEYS.items():
            figure = Figure(name)
            for p, box in enumerate(figure.frames):
                *curves, guide = figure.drawing.panels[box]
                for plot in curves:
                    words, order = plot.key.removesuffix(')').rsplit(' (', 1)
                    series = series_of(words, p)
                    figure.check_curve(box, plot.key, series, *list(figure.rows(series)[0])[:2])
                    self.assertAlmostEqual(figure.slope(box, plot), float(order), delta=2 * SLOPE)  # It has two decimals.
                label, = (text for (x, _), text in figure.drawing.labels if text.startswith('slope') and box.left < x < box.right)
                self.assertAlmostEqual(figure.slope(box, guide), float(label.split()[1]), delta=SLOPE)

    def test_mass(self) -> None:
        figure = Figure('mass')
        for part in ('flowing', 'deposited'):
            figure.check_curve(figure.panel('(a)'), part, 'march', 'x', part)
        figure.check_line(figure.panel('(a)'), 'sum', lambda _: 0.5)
        for method in ('operator splitting', 'space marching', 'moving mesh', 'compact'):
            series = SOLVERS.get(method, method.replace(' ', '_'))
            figure.check_curve(figure.panel('(b)'), method, series, 'x', list(figure.rows(series)[0])[3])

    def test_profiles(self) -> None:
        figure = Figure('profiles')
        for profile in ('exponential', 'linear'):
            figure.check_curve(figure.panel('(c)'), profile, f'velocity_{profile}', *list(figure.rows(f'velocity_{profile}')[0])[:2])
            figure.check_curve(figure.panel('(d)'), profile, f'deposit_{profile}')

    def test_timescales(self) -> None:
        figure = Figure('timescales')
        for letter, process, law in (('a', 'advection', lambda t: -2 / (1 + (3 + 2 * math.sqrt(2)) * math.exp(-t))),
                                     ('b', 'segregation', lambda t: -t),
                                     ('c', 'diffusion', lambda t: 8 / math.pi**2 * math.exp(-math.pi**2 * t))):
            figure.check_curve(figure.panel(f'({letter})'), 'run', process, *list(figure.rows(process)[0])[:2])
            figure.check_line(figure.panel(f'({letter})'), 'derivation', law)

    def test_start_up(self) -> None:
        figure = Figure('start_up')
        for letter, time in (('a', 'response'), ('b', 'settling')):
            box = figure.panel(f'({letter})')
            for row in figure.rows('times'):
                HELD.add(('start_up', key := f'Pe = {row["pe"]:g}'))
                place = figure.drawing.to_page(box, row['lambda'], row[time])
                points = [point for plot in figure.drawing.plots_named(box, key) for point in plot.points]
                self.assertTrue(any(math.dist(place, point) < NEAR for point in points), row)

    def test_no_key_lies_over_a_curve(self) -> None:
        self.assertEqual({name: keys for name in AXES if (keys := Figure(name).drawing.covered_keys())}, {})

    def test_zz_every_key_has_been_held_to_its_data(self) -> None:
        """The tests run in the order of their names, so this is the last."""
        keys = {(name, plot.key) for name in AXES for plots in Figure(name).drawing.panels.values() for plot in plots if plot.key}
        self.assertEqual(keys - HELD, set())


if __name__ == '__main__':
    unittest.main()
