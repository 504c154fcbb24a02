"""Builds the wheel and the source archive for pip (PEP 517) with CMake. It needs nothing from a package index."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

VERSION = re.findall(r'project\(heapseg VERSION (\S+)', Path('CMakeLists.txt').read_text(encoding='utf-8'))[0]
METADATA = (f'Metadata-Version: 2.2\nName: heapseg\nVersion: {VERSION}\nLicense: MIT\n'
            'Summary: Size segregation in a bounded heap\nRequires-Python: >=3.10\nRequires-Dist: numpy\n').encode()
SOURCES = 'CMakeLists.txt LICENSE README.md pyproject.toml docs figures model reference_data support tools verification'.split()


def build_package(folder: Path) -> dict[str, bytes]:
    """The package's files, by their names in the wheel."""
    subprocess.run(['cmake', '-S', '.', '-B', str(folder), '-DHEAPSEG_PYTHON=ON', '-DHEAPSEG_TESTS=OFF', '-DCMAKE_UNITY_BUILD=ON',
                    '-DCMAKE_UNITY_BUILD_BATCH_SIZE=24', f'-DPython_EXECUTABLE={sys.executable}',
                    *os.environ.get('CMAKE_ARGS', '').split()], check=True)
    if not (folder / 'python/heapseg').is_dir():
        raise SystemExit("heapseg needs pybind11 and Python's headers; on Debian, install pybind11-dev and python3-dev.")
    subprocess.run(['cmake', '--build', str(folder), '--target', 'heapseg_python', 'heapseg', '--parallel', str(os.cpu_count() or 1)],
                   check=True)
    files = {f'heapseg/{file.name}': file.read_bytes() for file in sorted((folder / 'python/heapseg').iterdir())}
    return files | {f'heapseg-{VERSION}.data/scripts/heapseg': (folder / 'heapseg').read_bytes()}


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b'=').decode()
    return f'{name},sha256={digest},{len(content)}\n'


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    python = f'cp{sys.version_info.major}{sys.version_info.minor}'
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as folder:
        files = build_package(Path(folder))

    info = f'heapseg-{VERSION}.dist-info'
    files[f'{info}/METADATA'] = METADATA
    files[f'{info}/WHEEL'] = f'Wheel-Version: 1.0\nGenerator: heapseg\nRoot-Is-Purelib: false\nTag: {tag}\n'.encode()
    files[f'{info}/LICENSE'] = Path('LICENSE').read_bytes()
    files[f'{info}/RECORD'] = (''.join(record_line(*file) for file in files.items()) + f'{info}/RECORD,,\n').encode()
    name = f'heapseg-{VERSION}-{tag}.whl'
    with zipfile.ZipFile(Path(wheel_directory) / name, 'w') as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = (0o100755 if '/scripts/' in path else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f'heapseg-{VERSION}'
    with tarfile.open(Path(sdist_directory) / f'{top}.tar.gz', 'w:gz', format=tarfile.PAX_FORMAT) as archive:
        for source in SOURCES:
            archive.add(source, f'{top}/{source}', filter=lambda entry: None if '__pycache__' in entry.name else entry)
        entry = tarfile.TarInfo(f'{top}/PKG-INFO')
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return f'{top}.tar.gz'
