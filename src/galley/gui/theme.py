"""The light and dark themes: one table of colours each, from which the palette and style sheet are made."""

from dataclasses import asdict, dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from galley.settings import Theme
from galley.text.findings import Level


@dataclass(frozen=True)
class Colours:
    paper: str
    panel: str
    line: str
    hover: str
    ink: str
    quiet: str
    accent: str
    on_accent: str
    chosen: str
    error: str
    style: str
    query: str
    added: str
    banner: str

    def of(self, level: Level) -> str:
        return {"error": self.error, "style": self.style, "query": self.query}[level]


LIGHT = Colours(
    paper="#ffffff",
    panel="#f5f4f1",
    line="#d9d7d1",
    hover="#e9e7e2",
    ink="#1f2328",
    quiet="#666b73",
    accent="#1f5fbf",
    on_accent="#ffffff",
    chosen="#dbe8fb",
    error="#c42b1c",
    style="#7246c2",
    query="#8a6a12",
    added="#16753a",
    banner="#fdf3d3",
)
DARK = Colours(
    paper="#1b1d21",
    panel="#25282d",
    line="#3c4048",
    hover="#33373e",
    ink="#e4e6ea",
    quiet="#9ba1ab",
    accent="#79aefc",
    on_accent="#10131a",
    chosen="#2b4163",
    error="#ff8273",
    style="#c0a2ff",
    query="#d4b45c",
    added="#68d391",
    banner="#463c1c",
)

_SHEET = """
QMainWindow::separator {{ background: {line}; width: 1px; height: 1px; }}
QSplitter::handle {{ background: {line}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QMenuBar {{ background: {panel}; }}
QToolBar {{ background: {panel}; border: 0; border-bottom: 1px solid {line}; padding: 3px 6px;
    spacing: 2px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 6px; }}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 4px 7px;
    background: transparent; }}
QToolButton:hover, QToolButton:pressed {{ background: {hover}; }}
QToolButton:checked {{ background: {chosen}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton::menu-indicator {{ image: none; }}
QStatusBar {{ background: {panel}; border-top: 1px solid {line}; color: {quiet}; }}
QStatusBar::item {{ border: 0; }}
QStatusBar QToolButton {{ padding: 1px 6px; color: {quiet}; }}
QProgressBar {{ border: 0; border-radius: 3px; background: {line}; }}
QScrollBar {{ background: {paper}; border: 0; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {line}; border-radius: 4px; margin: 2px; min-height: 28px; }}
QScrollBar::handle:horizontal {{ min-height: 0; min-width: 28px; }}
QScrollBar::handle:hover {{ background: {quiet}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
#thin {{ max-height: 6px; }}
QProgressBar::chunk {{ border-radius: 3px; background: {accent}; }}
#rows {{ border: 0; outline: 0; }}
#rows::item {{ padding: 0 6px; border: 0; }}
#rows::item:selected {{ background: {chosen}; color: {ink}; }}
#rows QHeaderView::section {{ background: {panel}; color: {quiet}; border: 0; padding: 3px 8px;
    border-bottom: 1px solid {line}; }}
#banner {{ background: {banner}; border-bottom: 1px solid {line}; }}
#bar {{ border-top: 1px solid {line}; }}
#candidates {{ border: 1px solid {line}; border-radius: 6px; padding: 3px; outline: 0; background: {paper}; }}
#candidates:focus {{ border-color: {accent}; }}
#own {{ border: 1px solid {line}; border-radius: 6px; padding: 5px 7px; background: {paper}; }}
#own:focus {{ border-color: {accent}; }}
#card {{ text-align: left; border: 1px solid {line}; border-radius: 6px; padding: 8px 12px;
    background: {paper}; }}
#card:hover {{ background: {hover}; }}
#card:focus {{ border-color: {accent}; outline: 0; }}
#primary {{ background: {accent}; color: {on_accent}; border: 2px solid {accent}; border-radius: 6px;
    padding: 7px 16px; font-weight: 600; }}
#primary:focus {{ border-color: {ink}; outline: 0; }}
#quiet, #heading {{ color: {quiet}; }}
#heading {{ font-weight: 600; }}
"""


def colours() -> Colours:
    """Those of the theme in force."""
    return DARK if QGuiApplication.palette().base().color().lightness() < 128 else LIGHT


def tint(colour: str, opacity: float) -> QColor:
    tinted = QColor(colour)
    tinted.setAlphaF(opacity)
    return tinted


def application() -> QApplication:
    instance = QApplication.instance()
    assert isinstance(instance, QApplication)
    return instance


def apply_theme(theme: Theme) -> None:
    app = application()
    system_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    table = DARK if theme == "dark" or (theme == "system" and system_dark) else LIGHT
    sheet = _SHEET.format(**asdict(table))
    if sheet != app.styleSheet():
        app.setStyleSheet("")
        app.setStyle("Fusion")
        app.setPalette(_palette(table))
        app.setStyleSheet(sheet)


def _palette(table: Colours) -> QPalette:
    palette, role = QPalette(QColor(table.panel), QColor(table.panel)), QPalette.ColorRole
    for colour, roles in (
        (table.paper, (role.Base, role.ToolTipBase)),
        (table.panel, (role.AlternateBase,)),
        (table.hover if table is DARK else table.panel, (role.Button,)),
        (table.ink, (role.Text, role.WindowText, role.ButtonText, role.ToolTipText)),
        (table.quiet, (role.PlaceholderText,)),
        (table.accent, (role.Highlight, role.Link, role.Accent)),
        (table.on_accent, (role.HighlightedText,)),
        (table.line, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in role.Text, role.WindowText, role.ButtonText:
        palette.setColor(QPalette.ColorGroup.Disabled, each, tint(table.quiet, 0.6))
    return palette
