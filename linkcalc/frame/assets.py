"""Where the dashboard's scripts and assets are, in a checkout or an installed wheel."""

from pathlib import Path

_PACKAGE_DIR = Path(__file__).resolve().parent.parent
APP_DIR = _PACKAGE_DIR / "_app" if (_PACKAGE_DIR / "_app").is_dir() else _PACKAGE_DIR.parent
ASSETS_DIR = APP_DIR / "assets"
