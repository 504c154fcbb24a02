"""Runs the commands of the README and the manual, and follows their links. HEAPSEG names the program.

A block marked `sh` is run, and a block marked `text` right after it must be part of its output. A block marked `shell`
builds, installs or simulates, and is not run. A workflow's steps that call heapseg are run too.
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).parents[3]
PAGES = [SOURCE / 'README.md', *sorted(SOURCE.glob('docs/**/*.md'))]
BLOCKS = re.compile(r'^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?|^ +- run: (heapseg [^\n]*)', re.M | re.S)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r'^#+ (.*)', page.read_text(encoding='utf-8'), re.M)
    return {re.sub(r'[^\w -]', '', heading.lower()).replace(' ', '-') for heading in headings}


class TestManual(unittest.TestCase):
    def test_commands(self) -> None:
        environment = os.environ | {'PATH': f'{Path(os.environ["HEAPSEG"]).parent}:{os.environ["PATH"]}'}
        outputs: dict[str, str] = {}
        for page in PAGES:
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                for name in ('docs', 'reference_data'):
                    Path(folder, name).symlink_to(SOURCE / name)
                for block, shown, step in BLOCKS.findall(page.read_text(encoding='utf-8')):
                    script = (block or step).strip()
                    if script not in outputs:
                        done = subprocess.run(['bash', '-ec', script], cwd=folder, env=environment, capture_output=True, encoding='utf-8')
                        self.assertEqual(done.returncode, 0, script + done.stderr)
                        outputs[script] = done.stdout
                    self.assertIn(shown, outputs[script])
        self.assertGreater(len(outputs), 15)

    def test_links(self) -> None:
        for page in PAGES:
            for path, anchor in re.findall(r'\]\((?!http)([^)#]*)#?([^)]*)\)', page.read_text(encoding='utf-8')):
                target = page.parent / path if path else page
                self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)), f'{page.name}: {path}#{anchor}')


if __name__ == '__main__':
    unittest.main()
