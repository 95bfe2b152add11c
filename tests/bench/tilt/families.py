"""Draws seeded families of tilted pictures.

Usage: families.py FOLDER COUNT [SEED]. Each file is named KIND_NUMBER_TILT.png, with the clockwise tilt
in degrees. A picture with a second direction has that after the first. It needs the DejaVu fonts.
"""

import random
import sys
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

FONTS = Path("/usr/share/fonts/truetype/dejavu")
UPRIGHT = ["Sans", "Serif", "SansMono", "Sans-Bold", "SerifCondensed", "SansCondensed"]
SLANTED = ["Serif-Italic", "Sans-Oblique", "Serif-BoldItalic", "SansMono-Oblique", "SerifCondensed-Italic"]
PROSE = """a about after again bakery before bring carefully clock distant east every field from gate
his in island journey kept late letter many near of over paper quickly rain roof shall signed the
their three to under valley was when with yellow"""
WORDS = PROSE.split()

Drawn = tuple[Image.Image, list[float]]


def font(names: list[str], size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(FONTS / f"DejaVu{random.choice(names)}.ttf"), size)


def tilt(most: float = 15) -> float:
    return round(random.choice([-1, 1]) * random.uniform(0.5, most), 2)


def turned(picture: Image.Image, degrees: float, fill: int, expand: bool = False) -> Image.Image:
    return picture.rotate(-degrees, Image.Resampling.BICUBIC, expand, fillcolor=fill)


def grain(picture: Image.Image, levels: int) -> Image.Image:
    noise = Image.frombytes("L", picture.size, random.randbytes(picture.width * picture.height))
    return ImageChops.add(picture, noise.point(lambda level: level * levels // 255), offset=-levels // 2)


def page(width: int, height: int, size: int, lines: int = 999, paper: int = 255, ink: int = 0) -> Image.Image:
    picture = Image.new("L", (width, height), paper)
    face = font(UPRIGHT, size)
    for top in range(height // 10, height * 9 // 10 - size, int(size * random.uniform(1.25, 1.8)))[:lines]:
        line = random.choice(WORDS)
        while face.getlength(longer := f"{line} {random.choice(WORDS)}") < 0.76 * width:
            line = longer
        ImageDraw.Draw(picture).text((0.12 * width, top), line, ink, face)
    return picture


def any_page(lines: int = 999, paper: int = 255, ink: int = 0) -> Image.Image:
    width = random.randint(700, 1700)
    return page(width, int(width * random.uniform(0.7, 1.5)), width // random.randint(35, 70), lines, paper, ink)


def plain() -> Drawn:
    degrees = tilt(random.choice([3, 15, 44]))
    return grain(turned(any_page(paper=240), degrees, 240, True), random.randint(0, 16)), [degrees]


def hatch() -> Drawn:
    picture = any_page(random.randint(3, 10))
    width, height = int(picture.width * random.uniform(0.3, 0.75)), int(picture.height * random.uniform(0.2, 0.4))
    stripes = Image.new("L", (2 * (width + height),) * 2, 255)
    for y in range(0, stripes.height, random.randint(7, 20)):
        ImageDraw.Draw(stripes).line((0, y, stripes.width, y), 0, 2)
    slope, degrees = random.choice([-45, -30, 20, 30, 45, 60]), random.choice([0, tilt(5)])
    figure = turned(stripes, slope, 255).crop((width, width, 2 * width, width + height))
    ImageDraw.Draw(figure).rectangle((0, 0, width - 1, height - 1), outline=0, width=2)
    picture.paste(figure, (picture.width // 8, picture.height // 2))
    return turned(picture, degrees, 255), [degrees, degrees + slope]


def table() -> Drawn:
    width = random.randint(900, 2400)
    height = width * 3 // 4
    planks = Image.frombytes("L", (3, rows := width // random.randint(3, 14)), random.randbytes(3 * rows))
    planks = planks.point(lambda level: 70 + level // 3).resize((2 * width, 2 * width), Image.Resampling.BICUBIC)
    slope = random.choice([0, tilt(3)])
    picture = turned(planks, slope, 0).crop((width // 2, width // 2, width * 3 // 2, width // 2 + height))
    across = int(width * random.uniform(0.18, 0.35))
    receipt = page(across, int(height * random.uniform(0.5, 0.75)), across // random.randint(16, 24), paper=235)
    degrees = round(random.choice([-1, 1]) * random.uniform(6, 35), 2)
    mask = turned(Image.new("L", receipt.size, 255), degrees, 0, True)
    picture.paste(turned(receipt, degrees, 235, True), ((width - mask.width) // 2, (height - mask.height) // 2), mask)
    return grain(picture, 6), [degrees, slope]


def spread() -> Drawn:
    half = any_page()
    first = tilt(4)
    second = round(first + random.choice([-1, 1]) * random.uniform(6, 12), 2)
    picture = Image.new("L", (2 * half.width, half.height))
    picture.paste(turned(half, first, 255))
    picture.paste(turned(page(*half.size, half.width // 50), second, 255), (half.width, 0))
    return picture, [first, second]


def italic() -> Drawn:
    face = font(SLANTED, size := random.randint(28, 90))
    line = " ".join(random.choices(WORDS[1:], k=random.randint(3, 6))).capitalize()
    picture = Image.new("L", (int(face.getlength(line)) + 2 * size, 3 * size), 255)
    ImageDraw.Draw(picture).text((size, size), line, 0, face)
    degrees = tilt(10)
    return turned(picture, degrees, 255, True), [degrees]


def faded() -> Drawn:
    degrees = tilt(6)
    picture = turned(any_page(paper=235, ink=235 - random.randint(10, 30)), degrees, 235)
    edge = random.randint(10, picture.width // 20)
    ImageDraw.Draw(picture).rectangle(random.choice([(0, 0, edge, picture.height), (0, 0, picture.width, edge)]), 0)
    return grain(picture, random.randint(0, 4)), [degrees]


def roll() -> Drawn:
    width, degrees = random.randint(500, 1000), tilt(2)
    picture = turned(page(width, width * random.randint(6, 12), width // random.randint(25, 40)), degrees, 255, True)
    return picture.point(lambda level: 255 * (level > 128)), [degrees]


def squares() -> Drawn:
    count, side, is_chequered = random.randint(8, 45), random.randint(400, 1200), random.random() < 0.5
    cells = [(x + y) % 2 if is_chequered else random.randint(0, 1) for y in range(count) for x in range(count)]
    code = Image.frombytes("L", (count, count), bytes(255 * cell for cell in cells))
    picture = Image.new("L", (side * 3 // 2,) * 2, 255)
    picture.paste(code.resize((side, side), Image.Resampling.NEAREST), (side // 4,) * 2)
    degrees = tilt(40)
    return turned(picture, degrees, 255), [degrees]


def white() -> Drawn:
    degrees = tilt()
    opacity = turned(any_page(random.randint(2, 12), 0, 255), degrees, 0, True)
    return Image.merge("LA", (Image.new("L", opacity.size, random.randint(235, 255)), opacity)), [degrees]


def clouds(size: tuple[int, int], cells: int) -> Image.Image:
    coarse = Image.frombytes("L", (cells, cells), random.randbytes(cells * cells)).resize((1500, 1500), Image.Resampling.BICUBIC)
    return coarse.filter(ImageFilter.GaussianBlur(600 / cells)).crop((0, 0, *size))


def horizon() -> Drawn:
    size, degrees = (random.randint(600, 1500), random.randint(450, 1000)), tilt(8)
    sea = Image.new("L", (3000, 3000), 190)
    ImageDraw.Draw(sea).rectangle((0, 1500 + random.randint(-100, 100), 3000, 3000), 80)
    corner = [1500 - side // 2 for side in size]
    sea = turned(sea, degrees, 0).crop((corner[0], corner[1], corner[0] + size[0], corner[1] + size[1]))
    soft = sea.filter(ImageFilter.GaussianBlur(random.uniform(2, 8)))
    return grain(Image.blend(soft, clouds(size, random.randint(10, 60)), 0.3), 6), [degrees]


def shapeless() -> Drawn:
    picture = clouds((random.randint(400, 1500), random.randint(400, 1000)), random.randint(20, 150))
    for _ in range(random.randint(0, 60)):
        x, y, radius = random.randrange(picture.width), random.randrange(picture.height), random.randint(5, 90)
        ImageDraw.Draw(picture).ellipse((x - radius, y - radius, x + radius, y + radius), random.randrange(256))
    return grain(picture, 8), []


KINDS: list[Callable[[], Drawn]] = [
    plain, hatch, table, spread, italic, faded, roll, squares, white, horizon, shapeless,
]  # fmt: skip


def main(folder: str, count: str, seed: str = "28") -> None:
    for kind in KINDS:
        for number in range(int(count)):
            random.seed(f"{seed} {kind.__name__} {number}")
            picture, tilts = kind()
            name = "_".join([kind.__name__, f"{number:02}", *(f"{degrees:.2f}" for degrees in tilts)])
            picture.save(Path(folder) / f"{name}.png", compress_level=1)


if __name__ == "__main__":
    main(*sys.argv[1:])
