# PyInstaller's recipe for a folder that holds Galley, Python and Qt. packaging/build-app runs it.

from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules, copy_metadata

root = Path(SPECPATH).parent
source = root / "src"

# Commands, formats and deep reading are imported by name, where PyInstaller cannot see it.
modules = [
    ".".join(path.relative_to(source).with_suffix("").parts).removesuffix(".__init__")
    for path in source.glob("galley/**/*.py")
    if path.name != "__main__.py"
]
analysis = Analysis(
    [str(root / "packaging" / "launch.py")],
    pathex=[str(source)],
    hiddenimports=[*modules, *collect_submodules("rapidfuzz"), "PySide6.QtSvg"],
    datas=[
        # Inside the package, as in the wheel: galley.places looks there.
        (str(root / "dictionaries" / "built"), "galley/dictionaries/built"),
        (str(root / "resources"), "galley/resources"),
        *copy_metadata("galley-proof", recursive=True),  # with each package's licence
    ],
    excludes=["readline", "tkinter"],
)
program = EXE(PYZ(analysis.pure), analysis.scripts, exclude_binaries=True, name="galley", upx=False)
COLLECT(program, analysis.binaries, analysis.datas, name="galley", upx=False)
