"""Builds the wheel for pip (PEP 517) with CMake. It needs nothing from a package index."""

import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import zipfile
from pathlib import Path


def build_package(folder: Path) -> dict[str, bytes]:
    """The package's files, by their names in the wheel."""
    subprocess.run(['cmake', '-S', '.', '-B', str(folder), '-DHEAPSEG_PYTHON=ON', '-DHEAPSEG_TESTS=OFF', '-DCMAKE_UNITY_BUILD=ON',
                    '-DCMAKE_UNITY_BUILD_BATCH_SIZE=24', f'-DPython_EXECUTABLE={sys.executable}',
                    *os.environ.get('CMAKE_ARGS', '').split()], check=True)
    if not (folder / 'python/heapseg').is_dir():
        raise SystemExit("heapseg needs pybind11 and Python's headers; on Debian, install pybind11-dev and python3-dev.")
    subprocess.run(['cmake', '--build', str(folder), '--target', 'heapseg_python', '--parallel', str(os.cpu_count() or 1)], check=True)
    return {f'heapseg/{file.name}': file.read_bytes() for file in sorted((folder / 'python/heapseg').iterdir())}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b'=').decode()
    return f'{name},sha256={digest},{len(content)}\n'


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = re.findall(r'project\(heapseg VERSION (\S+)', Path('CMakeLists.txt').read_text(encoding='utf-8'))[0]
    python = f'cp{sys.version_info.major}{sys.version_info.minor}'
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as folder:
        files = build_package(Path(folder))

    info = f'heapseg-{version}.dist-info'
    files[f'{info}/METADATA'] = (f'Metadata-Version: 2.1\nName: heapseg\nVersion: {version}\nLicense: MIT\n'
                                 'Summary: Size segregation in a bounded heap\nRequires-Python: >=3.10\nRequires-Dist: numpy\n').encode()
    files[f'{info}/WHEEL'] = f'Wheel-Version: 1.0\nGenerator: heapseg\nRoot-Is-Purelib: false\nTag: {tag}\n'.encode()
    files[f'{info}/LICENSE'] = Path('LICENSE').read_bytes()
    files[f'{info}/RECORD'] = (''.join(record_line(*file) for file in files.items()) + f'{info}/RECORD,,\n').encode()
    name = f'heapseg-{version}-{tag}.whl'
    with zipfile.ZipFile(Path(wheel_directory) / name, 'w', zipfile.ZIP_DEFLATED) as wheel:
        for path, content in files.items():
            wheel.writestr(path, content)
    return name
