"""Colours and type. Series use Okabe and Ito's colours and maps viridis or magma, all safe for colour-blind readers."""

from dataclasses import asdict, dataclass
from functools import cache
from string import Template

from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

from ductgui.shipped import RESOURCES

VIRIDIS = (
    "#440154", "#482173", "#433e85", "#38588c", "#2d708e", "#25858e",
    "#1e9b8a", "#2ab07f", "#52c569", "#86d549", "#c2df23", "#fde725",
)  # fmt: skip
MAGMA = (
    "#1a1042", "#390f6e", "#5a167e", "#792282", "#992d80", "#ba3878",
    "#d9466b", "#f1605d", "#fb8560", "#feaa74", "#fecf92", "#fcf4b6",
)  # fmt: skip
HEATED = "#f4511e"


@dataclass(frozen=True)
class Theme:
    window: str
    base: str
    hover: str
    border: str
    outline: str
    text: str
    muted: str
    faint: str
    accent: str
    fill: str
    tint: str
    error: str
    error_tint: str
    warning: str
    warning_tint: str
    good: str
    good_tint: str
    series: tuple[str, ...]

    def colour(self, number: int) -> str:
        return self.series[number % len(self.series)]


LIGHT = Theme(
    window="#f4f6f9", base="#ffffff", hover="#e7ebf1", border="#dce1e8", outline="#bfc7d3",
    text="#1b2430", muted="#586577", faint="#9aa4b2", accent="#1764b8", fill="#1764b8", tint="#e0edfb",
    error="#b42318", error_tint="#fdeeec", warning="#6f4400", warning_tint="#fdf2d8",
    good="#0b5d3f", good_tint="#e1f4ea",
    series=("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5b4b9e", "#8a6a3b", "#333333"),
)  # fmt: skip
DARK = Theme(
    window="#20252d", base="#171b21", hover="#2c333e", border="#323a46", outline="#4a5565",
    text="#e5e9ef", muted="#a1acbb", faint="#667182", accent="#6fb3f7", fill="#2a6fbd", tint="#213a57",
    error="#ff9c92", error_tint="#3f2221", warning="#f5cf7e", warning_tint="#3a3018",
    good="#8fdcb8", good_tint="#1b382c",
    series=("#56b4e9", "#f5853f", "#2fc89a", "#e08fbd", "#f0e442", "#8fa3ff", "#b49bf0", "#c9a66b", "#dddddd"),
)  # fmt: skip

_active = [LIGHT]


def theme() -> Theme:
    return _active[0]


@cache
def _load_fonts() -> None:
    for path in sorted((RESOURCES / "fonts").glob("*.otf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())


def font(pixels: int = 13, bold: bool = False) -> QFont:
    _load_fonts()
    chosen = QFont("Inter")
    chosen.setPixelSize(pixels)
    chosen.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    chosen.setFeature(QFont.Tag("calt"), 0)  # its alternate signs cannot be copied out of a PDF
    return chosen


def apply_theme(application: QApplication, colours: Theme) -> None:
    _active[0] = colours
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.window))
    for roles, colour in (
        ((role.Window, role.Button, role.AlternateBase), colours.window),
        ((role.Base, role.ToolTipBase), colours.base),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), colours.text),
        ((role.PlaceholderText,), colours.faint),
        ((role.Highlight,), colours.fill),
        ((role.HighlightedText,), "#ffffff"),
        ((role.Link,), colours.accent),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, QColor(colours.faint))
    if not application.styleSheet():
        application.setStyle("Fusion")
        application.setFont(font())
    application.setPalette(palette)
    sheet = Template((RESOURCES / "style.qss").read_text(encoding="utf-8")).safe_substitute(
        asdict(colours), resources=RESOURCES.as_posix()
    )
    if sheet != application.styleSheet():
        application.setStyleSheet(sheet)
