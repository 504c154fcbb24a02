"""Checks the labels and the keys of the plots that are drawn from users' data. HEAPSEG names the program."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from svg_drawing import Drawing


class TestPlots(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def draw(self, name: str, *arguments: str) -> Drawing:
        subprocess.run([os.environ['HEAPSEG'], *arguments, '--out', 'out'], cwd=self.folder, check=True, capture_output=True)
        return Drawing(self.folder / 'out' / f'{name}.svg')

    def test_a_grid_study_is_drawn_where_its_labels_say(self) -> None:
        for sizes, order in (((0.1, 0.07, 0.05), 1), ((1e-3, 9e-4, 8e-4), 2), ((1, 1e-2, 1e-4), 4)):
            (self.folder / 't').write_text('h,error\n' + ''.join(f'{h},{8 * h**order}\n' for h in sizes))
            drawing = self.draw('convergence', 'gci', 't')
            box, = drawing.frames()
            curve, guide = drawing.panels[box]
            # A hundredth of a pt on an axis of 17 decades is 0.03 %.
            for h, error in drawing.values(box, curve):
                self.assertAlmostEqual(error / (8 * h**order), 1, delta=0.01)
            (h0, e0), (h1, e1) = drawing.values(box, guide)
            self.assertIn(f'order {order}', [text for _, text in drawing.labels])
            self.assertAlmostEqual(e1 / e0 / (h1 / h0)**order, 1, delta=0.01)

    def test_overlays_are_named_clear_of_every_curve_at_any_text_size(self) -> None:
        levels = {'Gaussian profile': 0.97, 'mine': 0.6}
        flags = ['--panel', 'a,c']
        for i, (label, level) in enumerate(levels.items()):
            (self.folder / f't{i}').write_text('x,c\n' + ''.join(f'{x / 50},{level}\n' for x in range(0, 51, 1 + 9 * i)))
            flags += ['--overlay', f't{i}', '--label', label]
        for page, size in (([], 9), (['--width', '30cm', '--text-size', '18pt'], 18)):
            drawing = self.draw('fig08', 'figures', *flags, '8', *page)
            self.assertEqual(drawing.covered_keys(), [])
            for box in drawing.frames()[::2]:
                for label, level in levels.items():
                    plot, = (plot for plot in drawing.panels[box] if plot.key == label)
                    assert plot.key_box
                    self.assertAlmostEqual(plot.key_box.bottom - plot.key_box.top, 0.7 * size, delta=0.1)
                    self.assertEqual({round(c, 2) for _, c in drawing.values(box, plot)}, {level})


if __name__ == '__main__':
    unittest.main()
