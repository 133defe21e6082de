"""Does what read_once does, with pandas or, for LIBSVM text, scikit-learn."""

import sys
import time


def read_table(path: str) -> tuple[float, float]:
    import pandas

    start = time.perf_counter()
    frame = pandas.read_csv(path)
    seconds = time.perf_counter() - start
    return seconds, float(frame.sum().sum())


def read_libsvm(path: str) -> tuple[float, float]:
    from sklearn.datasets import load_svmlight_file

    start = time.perf_counter()
    x, y = load_svmlight_file(path)
    seconds = time.perf_counter() - start
    return seconds, float(x.sum() + y.sum())


if __name__ == "__main__":
    file = sys.argv[1]
    print(*(read_libsvm if file.endswith(".svm") else read_table)(file))
