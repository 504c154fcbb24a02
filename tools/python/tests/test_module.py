"""The module gives what the program gives. HEAPSEG names the program."""

import json
import os
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import numpy as np

import heapseg


def program(arguments: str) -> dict:
    return json.loads(subprocess.run([os.environ['HEAPSEG'], *arguments.split(), '--json'], capture_output=True, check=True).stdout)


class TestModule(unittest.TestCase):
    def test_solve_and_sweep_give_the_programs_numbers(self) -> None:
        case = {'inlet': 0.3, 'diffusion': 'grain', 'size_ratio': 2, 'asymmetry': 0.4}
        expected = program('solve --lambda 0.78 --pe 19 --at 0.25,0.5 --inlet 0.3 --diffusion grain --size-ratio 2 --asymmetry 0.4')
        found = heapseg.solve(lambda_=0.78, pe=19, at=[0.25, 0.5], **case)
        np.testing.assert_allclose(found.deposit, expected['deposit']['c'], atol=2e-6)  # two tolerances
        swept = heapseg.sweep([0.1, 0.78], [19, 5, 2], **case)
        self.assertAlmostEqual(swept.intensity[1, 0], expected['intensity'], delta=2e-6)
        self.assertTrue(swept.converged.all() and found.converged)

    def test_own_laws_and_time_give_the_programs_numbers(self) -> None:
        def law(c: float, x: float, z: float) -> float:
            return c * (1 - c) / (1 + 2 * c)

        # The first row of reference_data/own_law_solutions.csv, within the tolerance and the table's rounding.
        self.assertAlmostEqual(heapseg.solve(0.78, 19, [0.5], flux_function=law).deposit[0], 0.6816213, delta=1.05e-6)
        with self.assertRaisesRegex(ValueError, 'be 0 at c = 0 and 1'):
            heapseg.solve(1, 10, flux_function=lambda c, x, z: c)
        with self.assertRaises(ZeroDivisionError):
            heapseg.solve(1, 10, diffusion_function=lambda c, x, z: 1 / x)
        # The second row of reference_data/transient_solutions.csv, within the tolerance.
        found = heapseg.solve(0.4, 10, [0.5], profile='linear', time=2, feed=[(0, 0.5), (1, 0.2)], tol=1e-3)
        self.assertAlmostEqual(found.deposit[0], 0.3954989, delta=1e-3)
        expected = program('solve --geometry chute --lambda 0.4 --pe 5 --time 2 --initial 0.3 --tol 1e-2')
        chute = heapseg.solve_flow(0.4, 5, expected['deposit']['x'], geometry='chute', time=2, initial=0.3, tol=1e-2)
        np.testing.assert_allclose(chute.history.mean, expected['history']['mean'], atol=1e-12)  # the same grids

    def test_other_flows_and_mixtures_give_the_programs_numbers(self) -> None:
        expected = program('solve --geometry drum --lambda 0.4 --pe 15 --diameters 3,4,5 --at 0.25,0.5')
        found = heapseg.solve_flow(0.4, 15, [0.25, 0.5], geometry='drum', diameters=[3, 4, 5])
        np.testing.assert_allclose(found.deposit, [size['deposit']['c'] for size in expected['species']], atol=2e-5)  # two tolerances
        np.testing.assert_allclose(found.field.sum(axis=0), np.ones((found.x.size, found.z.size)), atol=1e-10)  # rounding
        with self.assertRaisesRegex(ValueError, 'feed_radius'):
            heapseg.solve_flow(0.4, 15, feed_radius=0.3)
        expected = program('predict --diameters 2,3,4 --fractions 20,30,50 --volume-rate 30000 --width 450 --gap 15 --at 0.5')
        predicted = heapseg.predict_mixture([4, 3, 2], [0.5, 0.3, 0.2], 30000, 450, 15, at=[0.5])
        np.testing.assert_allclose(predicted.species, [size['deposit']['c'] for size in expected['species']], atol=2e-3)  # two tolerances

    def test_the_field_has_the_shape_of_its_points_and_ends_in_the_deposit(self) -> None:
        x = np.array([0.2, 0.6])
        found = heapseg.solve(1, 10, at=x, x=x[:, None], z=[-1, -0.5, 0])
        self.assertEqual(found.field.shape, (2, 3))
        np.testing.assert_allclose(found.field[:, 0], found.deposit, atol=2e-6)
        self.assertTrue((np.diff(found.field) < 0).all())  # small grains sink

    def test_predict_gives_the_programs_numbers(self) -> None:
        expected = program('predict --small-diameter 2 --large-diameter 3 --volume-rate 20000 --width 400 --gap 13 '
                           '--feed-width 30 --inlet 0.4 --density-ratio 1.2 --at 0.7')
        found = heapseg.predict(2, 3, 20000, 400, 13, feed_width=30, inlet=0.4, density_ratio=1.2, at=[0.7])
        self.assertEqual([found.low[0], found.deposit[0], found.high[0]], [expected['deposit'][key][0] for key in ('low', 'c', 'high')])

    def test_fit_and_gci_find_what_made_their_data(self) -> None:
        x = np.linspace(0.05, 0.95, 19)
        found = heapseg.fit(x, heapseg.solve(0.6, 12, x).deposit, pe=12)
        self.assertAlmostEqual(found.lambda_.value, 0.6, delta=1e-3)  # the fit's model is good to 1e-4 in c
        sizes = np.array([0.4, 0.2, 0.1])
        study = heapseg.gci(sizes, 3 + sizes**2)
        np.testing.assert_allclose([study.order, study.extrapolated], [2, 3], atol=1e-9)  # rounding

    def test_bad_input_raises_and_names_its_cause(self) -> None:
        for cause, call in (('Pe', lambda: heapseg.solve(1, np.nan)), ('profile', lambda: heapseg.solve(1, 1, profile='flat')),
                            ('diameter', lambda: heapseg.predict(2, 1, 1e4, 400, 13)), ('shorter', lambda: heapseg.gci([1, 2, 4], [1, 2]))):
            self.assertRaisesRegex(ValueError, cause, call)

    def test_other_threads_run_while_it_solves(self) -> None:
        # With this interval a thread keeps the lock until it lets go. So start() returns before the
        # worker has ended only if the sweep lets go.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        values = np.geomspace(0.1, 3, 40).tolist()
        worker = threading.Thread(target=heapseg._core.sweep, args=(heapseg._case(), values, values, 1e-8, 1))
        worker.start()
        self.assertTrue(worker.is_alive())
        worker.join()

    def test_the_manuals_example_runs(self) -> None:
        page = (Path(__file__).parents[3] / 'docs/tools/python.md').read_text(encoding='utf-8')
        printed = []
        exec(page.split('```python')[1].split('```')[0], {'print': lambda *values: printed.append(values)})
        self.assertAlmostEqual(printed[2][0], 0.78, delta=1e-3)
        self.assertAlmostEqual(printed[4][0], 2)


if __name__ == '__main__':
    unittest.main()
