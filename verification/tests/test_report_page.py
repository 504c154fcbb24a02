"""Opens the report in Chromium, at the widths of a phone and of a desktop.

REPORT names its index.html, and CHROMIUM the browser.
"""

import html
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

PAGE = Path(os.environ['REPORT']).read_text(encoding='utf-8')
WIDTHS = (390, 1280)

# Runs inside the report, and sends what it finds to the page around it.
PROBE = """<script>addEventListener('load', () => {
  const shown = () => all('.claim').filter((claim) => claim.checkVisibility());
  const found = {width: innerWidth, answerEnd: document.querySelector('.answer').getBoundingClientRect().bottom,
                 shownAtFirst: shown().length};
  filter.value = 'misprint';
  filter.dispatchEvent(new Event('change'));
  found.filtered = shown().map((claim) => claim.dataset.verdict);
  document.querySelector('.finding details a').click();
  found.linkUnfolds = document.getElementById(location.hash.slice(1)).lastElementChild.checkVisibility();
  found.navigationTop = document.querySelector('nav').getBoundingClientRect().top;
  found.scrolled = scrollY;
  dispatchEvent(new Event('beforeprint'));
  found.foldedInPrint = all('.claim').length - shown().length;
  const room = document.documentElement.clientWidth;
  found.overflowing = all('body *').filter((one) => !one.closest('table')).filter((one) =>
      one.getBoundingClientRect().right > room + 0.5 ||
      (one.clientWidth > 0 && one.scrollWidth > one.clientWidth + 1 && !one.closest('math, .scrolls')))
    .map((one) => one.outerHTML.slice(0, 80));
  parent.postMessage(found, '*');
});</script>"""

AROUND = """<pre></pre><script>const found = [];
addEventListener('message', (message) => {
  found.push(message.data);
  document.querySelector('pre').textContent = JSON.stringify(found);
});</script>""" + ''.join(f'<iframe src="report.html" width="{width}" height="900"></iframe>' for width in WIDTHS)


def probe_in_browser() -> list[dict]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / 'report.html').write_text(PAGE + PROBE, encoding='utf-8')
        (folder / 'around.html').write_text(AROUND)
        flags = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
                 '--disable-component-update', '--disable-sync', '--window-size=1800,1000',
                 '--virtual-time-budget=5000', f'--user-data-dir={folder / "profile"}']
        if os.geteuid() == 0:
            flags.append('--no-sandbox')  # Chromium does not start as root without it
        done = subprocess.run([os.environ['CHROMIUM'], *flags, '--dump-dom', (folder / 'around.html').as_uri()],
                              capture_output=True, text=True, timeout=300, check=True)
    return json.loads(html.unescape(done.stdout.split('<pre>')[1].split('</pre>')[0]))


class TestReportPage(unittest.TestCase):
    def test_it_loads_nothing_and_every_link_has_its_target(self) -> None:
        self.assertEqual(re.findall(r'src="(?!data:)|<link|url\(|@import', PAGE), [])
        ids = re.findall(r' id="([^"]*)"', PAGE)
        self.assertEqual(len(ids), len(set(ids)))
        self.assertLessEqual(set(re.findall(r'href="#([^"]*)"', PAGE)), set(ids))

    def test_its_mathematics_is_typeset_and_its_story_is_short(self) -> None:
        story = PAGE.split('<main>')[1].split('</main>')[0]
        self.assertNotRegex(story, r'\$|\\|\{\{')
        self.assertGreater(story.count('displaystyle'), 12)
        prose = re.sub(r'<math.*?</math>|<details.*?</details>|<[^>]*>', ' ', story, flags=re.S)
        self.assertLess(len(re.findall(r'[A-Za-z]{2,}\S*', prose)), 3300)

    def test_it_reads_well_at_both_widths(self) -> None:
        found = {one['width']: one for one in probe_in_browser()}
        for width in WIDTHS:
            with self.subTest(width=width):
                self.assertLess(found[width]['answerEnd'], 800)  # the first screen
                self.assertEqual(found[width]['overflowing'], [])
                self.assertEqual(found[width]['shownAtFirst'], 0)
                self.assertEqual(set(found[width]['filtered']), {'misprint'})
                self.assertTrue(found[width]['linkUnfolds'])
                self.assertGreater(found[width]['scrolled'], 0)
                self.assertAlmostEqual(found[width]['navigationTop'], 0, delta=1)
                self.assertEqual(found[width]['foldedInPrint'], 0)


if __name__ == '__main__':
    unittest.main()
