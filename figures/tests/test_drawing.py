"""Checks what each figure shows against its data files. FIGURES names the folder that holds them."""

import math
import os
import unittest
from pathlib import Path

from svg_drawing import Box, Drawing, Point

FOLDER = Path(os.environ['FIGURES'])
# gnuplot places a point to a hundredth of a pt, and so each tick. A line is 1 pt wide.
NEAR = 0.15
# The colour bar has 128 steps, and one colour may be as near to the next step as to its own.
SHADE = 2 / 128


class Figure:
    def __init__(self, name: str) -> None:
        self.name = name
        self.drawing = Drawing(FOLDER / f'{name}.svg')
        self.frames = self.drawing.frames()[-4 if name == 'flows' else 0:]  # its sections have no axes
        axes = AXES.get(name, [])
        labels = [self.drawing.axis_labels(box) for box in self.frames[:len(axes)]]
        assert labels == axes, f'{name} has the axes {labels}'

    def rows(self, series: str) -> list[dict[str, float]]:
        heading, *lines = (FOLDER / f'{self.name}_{series}.dat').read_text().splitlines()
        return [dict(zip(heading.split(), map(float, line.split()))) for line in lines if line]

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
        by_column: dict[int, list[Point]] = {}
        for plot in self.drawing.plots_named(box, key):
            for point in plot.points:
                by_column.setdefault(round(point[0]), []).append(point)
        places = [self.drawing.to_page(box, row[x], row[y]) for row in self.rows(series) if not math.isnan(row[x] + row[y])]
        assert places, f'{series} is empty'
        return sum(not any(math.dist(place, point) < NEAR for step in (-1, 0, 1) for point in by_column.get(round(place[0]) + step, []))
                   for place in places)

    def check_curve(self, box: Box, key: str, series: str, x: str = 'x', y: str = 'c') -> None:
        assert self.missing(box, key, series, x, y) == 0, f'{self.name}: "{key}" is not {series}'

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
    'timescales': [('t', 'z/δ'), ('Λt', 'z/δ'), ('t/Pe', 'offset from equilibrium')],
    'closed_form': [('cs', 'z/δ'), ('ΛPe', 'Id')],
    'closed_form_orders': 2 * [('1/nz', 'error of Id')] + [('1/nz', 'error of c, in L1')],
    'comparisons': 2 * [DEPOSIT],
    'orders': 3 * [('1/nz', 'error of Id')],
    'exact': [('1/nz', 'error of c'), ('the small parameter ε', 'distance of Id from its limit'), ('δ/L', 'relative fall of Id')],
    'manufactured': [(size, 'RMS error of c') for size in ('1/nx (nz = 1024)', '1/nz (nx = 2048)', '1/nz (nx = 2nz)')],
    'splitting': [('1/n (n by n cells)', error) for error in ('error of Id', 'largest imbalance at any x')],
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

    def test_fig04(self) -> None:
        figure = Figure('fig04')
        for letter, y in (('a', 'velocity'), ('b', 'scaled_velocity')):
            box = figure.panel(f'({letter})')
            beyond = sum(figure.missing(box, species, species, 'other_fraction', y) for species in ('small', 'large'))
            self.assertIn(f'{beyond} off the scale', [plot.key for plot in figure.drawing.panels[box]])
            x, _ = figure.drawing.to_page(box, 0.9, 0)
            self.assertTrue(figure.drawing.has_line((x, box.top), (x, box.bottom)), 'the end of the fit')
        figure.check_curve(figure.panel('(b)'), 'Fan et al.', 'papers_points', 'one_minus_c', 'wp_over_shear_mm')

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

    def test_comparisons(self) -> None:
        figure = Figure('comparisons')
        for heading, points, curve in (("(a) the paper's", 'simulation_at_cut_off', 'cut_off_high'),
                                       ('(b) post hoc', 'simulation_high', 'matched_high')):
            box = figure.panel(heading)
            figure.check_bars(box, 'simulation', points)
            figure.check_curve(box, 'model', curve)
            model = figure.rows(curve)
            gaps = [row['c'] - min(model, key=lambda near: abs(near['x'] - row['x']))['c'] for row in figure.rows(points)]
            stated, = (float(plot.key.split()[-1]) for plot in figure.drawing.panels[box] if plot.key.startswith('RMS'))
            # The nearest point of the curve is up to 0.0025 away, on slopes of up to 5, at a few of the stations.
            self.assertAlmostEqual(math.hypot(*gaps) / math.sqrt(len(gaps)), stated, delta=0.003)

    def test_closed_form(self) -> None:
        figure = Figure('closed_form')
        figure.check_curve(figure.panel('(a)'), 'inlet of the closed form', 'inlet', 'c', 'z')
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
                index = figure.case(*groups(float(plot.key.split('=')[1])), first=5 * p)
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

    def test_avalanches(self) -> None:
        figure = Figure('avalanches')
        for i, grains in enumerate(('1, 2 mm', '1, 3 mm'), 1):
            angle, layer = figure.panel(grains), figure.frames[i + 1]
            figure.check_curve(angle, 'surface', f'history_{i}', 'time', 'angle')
            for half in ('upstream', 'downstream'):
                figure.check_curve(layer, f'{half} half', f'history_{i}', 'time', half)


if __name__ == '__main__':
    unittest.main()
