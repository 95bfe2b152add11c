"""Says what Pillow makes of a picture file.

Usage: pillow_sees.py FILE. Prints JSON, and saves each frame as RGBA in seen-N.png.
"""

import json
import sys

from PIL import Image, ImageSequence

PHOTO_DIRECTORY = 34665


def describe(frame: Image.Image, number: int) -> dict[str, object]:
    exif = frame.getexif()
    tags = {**exif, **exif.get_ifd(PHOTO_DIRECTORY)}
    frame.convert("RGBA").save(f"seen-{number}.png", icc_profile=None, exif=b"")
    return {
        "mode": frame.mode,
        "dpi": [round(float(count)) for count in frame.info.get("dpi", [])],
        "duration": round(frame.info.get("duration", 0)),
        "loop": frame.info.get("loop"),
        "exif": {tag: str(value) for tag, value in tags.items()},
    }


def main(path: str) -> None:
    with Image.open(path) as picture:
        frames = enumerate(ImageSequence.Iterator(picture))
        print(json.dumps([describe(frame, number) for number, frame in frames]))


if __name__ == "__main__":
    main(sys.argv[1])
