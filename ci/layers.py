"""Checks that dependencies run one way, and that the paper's suite uses nothing that is only for the tools."""

import re
import sys
from pathlib import Path

TOOLS = re.findall(r'add_subdirectory\((\w+)\)', Path('tools/CMakeLists.txt').read_text())
SUITE = ['model', 'support', 'reference_data', 'figures', 'verification']
LAYERS = SUITE + TOOLS
# Only these may look behind the model's installed headers.
SEE_INSIDE_MODEL = {'model', 'verification'}
LIBRARIES_OF_TOOLS = r'CLI/|toml\+\+|zip\.h|zlib\.h|pugixml|pybind11|muParser'


def layer_of(path: Path) -> str:
    return path.parts[1] if path.parts[0] == 'tools' else path.parts[0]


def may_include(source: Path, name: str) -> bool:
    own = layer_of(source)
    header = next((root / name for root in (Path('model'), Path()) if (root / name).exists()), None)
    if header is None:  # It is a library's, is generated, or stands beside its user.
        return own in TOOLS or not re.match(LIBRARIES_OF_TOOLS, name)
    used = layer_of(header)
    if 'tests' in source.parts:  # A test may use whatever checks it best, on its own side.
        return own in TOOLS or used in SUITE
    is_private = used == 'model' and not name.startswith('heapseg/')
    return LAYERS.index(used) <= LAYERS.index(own) and (own in SEE_INSIDE_MODEL or not is_private)


if __name__ == '__main__':
    sources = [path for top in (*SUITE, 'tools') for path in Path(top).rglob('*.[ch]pp')]
    sys.exit('\n'.join(f'{source} may not include {name}' for source in sources
                       for name in re.findall(r'^#include ["<](.+)[">]', source.read_text(), re.MULTILINE)
                       if not may_include(source, name)) or None)
