"""Runs clang-tidy on every C++ file of a configured build: tidy.py BUILD_FOLDER.

clang-tidy spends most of its time in the libraries' headers. Targets that use the same ones are
therefore joined into one batch, with all their flags.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

# The first pattern that matches a target names its batch. A batch can hold only one main().
BATCHES = {
    r'heapseg(_cli|_python)?': 'front_ends',
    r'heapseg(-report|_figures|_reference|_verification)': 'suite',
    r'(?!claim_)\w+_tests': 'tests',
    r'(?!heapseg_kernel|heapseg_testing)heapseg_\w+': 'libraries',
}


@dataclass
class Batch:
    files: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)


def read_batches(build: Path) -> dict[str, Batch]:
    batches: dict[str, Batch] = {name: Batch() for name in BATCHES.values()}
    for entry in json.loads((build / 'compile_commands.json').read_text()):
        if re.search(r'embedded_files|cmake_pch|_headers\.dir|heapseg_kernel[48]', entry['command'].split(' -o ')[1]):
            continue  # generated, or the kernel once more
        words = shlex.split(re.sub(r'(-Xclang )?-include(-pch)? (-Xclang )?\S*cmake_pch\S*|--param=\S+', '', entry['command']))
        flags, output = words[1:words.index('-o')], words[words.index('-o') + 1]
        target = re.findall(r'CMakeFiles/([\w-]+)\.dir', output)[0]
        name = next((name for pattern, name in BATCHES.items() if re.fullmatch(pattern, target)), target)
        batch = batches.setdefault(name, Batch())
        batch.files.append(entry['file'])
        batch.flags += flags
    return batches


def passes(source: Path, batch: Batch) -> bool:
    source.write_text(''.join(f'#include "{file}"\n' for file in batch.files))
    result = subprocess.run(['clang-tidy', '--quiet', '--config-file=.clang-tidy', source, '--', *batch.flags],
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    print(re.sub(r'.* generated\.\n', '', result.stdout), end='')
    return result.returncode == 0


def main(build: Path) -> int:
    folder = build / 'tidy'
    folder.mkdir(exist_ok=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        runs = [pool.submit(passes, folder / f'{name}.cpp', batch) for name, batch in read_batches(build).items()]
    return 0 if all(run.result() for run in runs) else 1


if __name__ == '__main__':
    sys.exit(main(Path(sys.argv[1])))
