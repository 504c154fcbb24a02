"""Checks that dependencies run one way: each folder includes headers only from itself and the layers below it."""

import re
import sys
from pathlib import Path

TOOLKIT = re.findall(r'^add_subdirectory\((\w+)\)', Path('toolkit/CMakeLists.txt').read_text(), re.MULTILINE)
LAYERS = ['model', *TOOLKIT, 'figures', 'verification', 'app']
# Only these may look behind the model's installed headers.
SEE_INSIDE_MODEL = {'model', 'fitting', 'verification'}


def layer_of(path: Path) -> str:
    return path.parts[1] if path.parts[0] == 'toolkit' else path.parts[0]


def faults(source: Path) -> list[str]:
    found = []
    for name in re.findall(r'^#include "(.+)"', source.read_text(), re.MULTILINE):
        header = next((root / name for root in (Path('model'), Path('toolkit'), Path()) if (root / name).exists()), None)
        if header is None or (source.parent / name).exists():
            continue  # It is generated, or stands beside its user.
        own, used = layer_of(source), layer_of(header)
        is_private = used == 'model' and not name.startswith('heapseg/')
        if LAYERS.index(used) > LAYERS.index(own) or (is_private and own not in SEE_INSIDE_MODEL):
            found.append(f'{source} may not include {name}')
    return found


if __name__ == '__main__':
    sources = [path for top in ('model', 'toolkit', 'figures', 'verification', 'app') for path in Path(top).rglob('*.[ch]pp')]
    # A test may use whatever checks it best.
    sys.exit('\n'.join(fault for source in sources if not {'tests', 'testing'} & set(source.parts) for fault in faults(source)) or None)
