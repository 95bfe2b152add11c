"""Prints the clockwise tilt that Leptonica finds in a picture, and the median milliseconds it takes.

Usage: leptonica.py PICTURE. It sweeps 45 degrees either way, with the defaults of pixFindSkew otherwise.
"""

import ctypes
import ctypes.util
import statistics
import sys
import timeit


def main(path: str) -> None:
    library = ctypes.CDLL(ctypes.util.find_library("lept") or ctypes.util.find_library("leptonica"))
    library.pixRead.restype = library.pixConvertTo1.restype = ctypes.c_void_p
    picture = ctypes.c_void_p(library.pixRead(path.encode()))
    turn, confidence = ctypes.c_float(), ctypes.c_float()

    def find() -> None:
        binary = ctypes.c_void_p(library.pixConvertTo1(picture, 130))
        degrees = [ctypes.c_float(value) for value in (45, 1, 0.01)]
        library.pixFindSkewSweepAndSearch(binary, ctypes.byref(turn), ctypes.byref(confidence), 4, 2, *degrees)
        library.pixDestroy(ctypes.byref(binary))

    seconds = statistics.median(timeit.repeat(find, repeat=5, number=1))
    print(-turn.value if confidence.value > 0 else "none", 1000 * seconds)


if __name__ == "__main__":
    main(sys.argv[1])
