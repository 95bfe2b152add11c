"""Prints the median milliseconds that OpenCV takes to turn a picture.

Usage: peers.py PICTURE DEGREES THREADS RUNS nearest|lanczos. It turns RGBA onto a tight canvas.
"""

import math
import statistics
import sys
import timeit

import cv2
import numpy


def median_ms(path: str, degrees: float, runs: int, kernel: int) -> float:
    picture = cv2.imread(path)
    if picture is None:
        raise FileNotFoundError(path)
    pixels = cv2.cvtColor(picture, cv2.COLOR_BGR2RGBA)
    height, width, _ = pixels.shape
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    size = math.ceil(width * cos + height * sin), math.ceil(width * sin + height * cos)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), -degrees, 1)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    canvas = numpy.empty((size[1], size[0], 4), numpy.uint8)

    def turn() -> None:
        cv2.warpAffine(pixels, matrix, size, canvas, kernel)

    turn()
    return 1000 * statistics.median(timeit.repeat(turn, repeat=runs, number=1))


if __name__ == "__main__":
    cv2.setNumThreads(int(sys.argv[3]))
    chosen = {"nearest": cv2.INTER_NEAREST, "lanczos": cv2.INTER_LANCZOS4}[sys.argv[5]]
    print(median_ms(sys.argv[1], float(sys.argv[2]), int(sys.argv[4]), chosen))
