"""A sheet of every glyph, large, in a space of the staff."""

from fontTools.pens.svgPathPen import SVGPathPen

from .nib import Ink

WIDTH = 2400
GAP = 46


def specimen(glyphs: dict[str, Ink]) -> str:
    rows: list[list[tuple[str, Ink]]] = [[]]
    x = float(GAP)
    for name, ink in glyphs.items():
        if x + ink.bounds()[2] + GAP > WIDTH:
            rows.append([])
            x = GAP
        rows[-1].append((name, ink.moved(x)))
        x += ink.bounds()[2] + GAP
    body, y = "", 0
    for row in rows:
        y += round(max(ink.bounds()[3] for _, ink in row)) + GAP
        body += f'<path d="M0 {y - 50}H{WIDTH}M0 {y + 50}H{WIDTH}" stroke="#d99" stroke-width="2"/>\n'
        for name, ink in row:
            pen = SVGPathPen(None, lambda number: f"{round(number, 1):g}")
            ink.flipped().moved(0, y).draw(pen)
            body += f'<path d="{pen.getCommands()}"><title>{name}</title></path>\n'
        y += GAP - round(min(ink.bounds()[1] for _, ink in row))
    paper = f'<rect width="{WIDTH}" height="{y}" fill="#fff"/>'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {y}">{paper}\n{body}</svg>\n'
