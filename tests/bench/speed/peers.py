"""Prints the median milliseconds that OpenCV and Pillow take to turn a picture by 30 degrees.

Usage: peers.py PICTURE THREADS RUNS. Both turn RGBA, nearest-neighbour, onto a tight canvas.
"""

import math
import statistics
import sys
import time
from collections.abc import Callable

import cv2
import numpy
from PIL import Image


def median_ms(work: Callable[[], object], runs: int) -> float:
    work()
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def main(path: str, threads: str, runs: str) -> None:
    cv2.setNumThreads(int(threads))
    picture = Image.open(path).convert("RGBA")
    pixels = numpy.array(picture)
    width, height = picture.size
    sin, cos = math.sin(math.radians(30)), math.cos(math.radians(30))
    size = math.ceil(width * cos + height * sin), math.ceil(width * sin + height * cos)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), -30, 1)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    canvas = numpy.empty((size[1], size[0], 4), numpy.uint8)

    print(median_ms(lambda: cv2.warpAffine(pixels, matrix, size, canvas, cv2.INTER_NEAREST), int(runs)))
    print(median_ms(lambda: picture.rotate(-30, Image.Resampling.NEAREST, expand=True), int(runs)))


main(*sys.argv[1:])
