"""Copies the generated parts of the manual from a report: manual.py REPORT_FOLDER [--check].

With --check it changes nothing, and fails if any part is stale or the manual has outgrown its limits.
"""

import os
import re
import shutil
import sys
from pathlib import Path

DOCS = Path(__file__).parents[1] / 'docs'
SUITE_PAGES = sorted(DOCS.glob('*.md'))
PAGES = [DOCS.parent / 'README.md', *SUITE_PAGES, *sorted(DOCS.glob('tools/*.md'))]
BLOCK = re.compile(r'(?<=<!-- generated from )([\w-]+\.md) -->\n.*?(?=<!-- end -->)', re.S)


def renewed(page: Path, report: Path) -> str:
    images = os.path.relpath(DOCS / 'images', page.parent)
    return BLOCK.sub(lambda block: f'{block[1]} -->\n' + (report / block[1]).read_text('utf-8').replace('](figures/', f']({images}/'),
                     page.read_text('utf-8'))


def faults(report: Path) -> list[str]:
    found = [f'{page.name} is stale; run ./ci/renew-baselines' for page in PAGES if renewed(page, report) != page.read_text('utf-8')]
    for pages, most_pages, most_words in ((SUITE_PAGES, 15, 12000), (PAGES[1:], 30, 19000)):
        words = sum(len(page.read_text('utf-8').split()) for page in pages)
        if len(pages) > most_pages or words > most_words:
            found.append(f'{len(pages)} pages have {words} words; the limits are {most_pages} and {most_words}')
    return found


def renew(report: Path) -> None:
    for page in PAGES:
        text = renewed(page, report)
        page.write_text(text, 'utf-8')
        for name in re.findall(r'images/(\w+\.png)', text):
            if (report / 'figures' / name).exists():
                shutil.copy(report / 'figures' / name, DOCS / 'images')


if __name__ == '__main__':
    if sys.argv[2:] == ['--check']:
        sys.exit('\n'.join(faults(Path(sys.argv[1]))) or None)
    renew(Path(sys.argv[1]))
