"""A membership function as plain SVG, which a notebook shows with no plotting library."""

import numpy as np

from fsc.fuzzy.criteria import Cuts

_WIDTH, _HEIGHT = 360, 150
_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 340, 24, 124
_COLOUR = "#2b83c6"
_TEXT = "#7d8590"  # legible on a light and on a dark page


def _label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}">{text}</text>'


def picture(cuts: Cuts) -> str:
    """Draws the outline, with the ends of the support below it and the core above."""
    values, degrees = cuts.outline()
    low, high, core = values[0], values[-1], (cuts.lower[-1], cuts.upper[-1])

    def across(value: np.ndarray) -> np.ndarray:
        share = (value - low) / (high - low) if high > low else np.full_like(value, 0.5)
        return _LEFT + share * (_RIGHT - _LEFT)

    corners = np.column_stack([across(values), _BOTTOM + degrees * (_TOP - _BOTTOM)])
    points = " ".join(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in corners))
    likely = " to ".join(dict.fromkeys(f"{end:.5g}" for end in core))
    middle = np.clip(across(np.mean(core)), 4 * len(likely), _WIDTH - 4 * len(likely))
    labels = [_label(middle, _TOP - 8, likely)]
    labels += [_label(_LEFT - 10, y + 4, text, "end") for y, text in ((_TOP, "1"), (_BOTTOM, "0"))]
    labels.append(_label(_LEFT - 10, (_TOP + _BOTTOM) // 2 + 4, "μ", "end"))
    if high > low:
        labels.append(_label(_LEFT, _BOTTOM + 18, f"{low:.5g}", "start"))
        labels.append(_label(_RIGHT, _BOTTOM + 18, f"{high:.5g}", "end"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}" role="img" '
        f'viewBox="0 0 {_WIDTH} {_HEIGHT}" font-family="sans-serif" font-size="13" fill="{_TEXT}">'
        f"<title>A fuzzy number from {low:.5g} to {high:.5g}, most likely {likely}</title>"
        f'<path d="M{_LEFT - 5},{_BOTTOM}H{_RIGHT + 5}" stroke="{_TEXT}"/>'
        f'<polyline points="{points}" fill="{_COLOUR}" fill-opacity="0.16" stroke="{_COLOUR}" '
        f'stroke-width="2" stroke-linejoin="round"/>{"".join(labels)}</svg>'
    )
