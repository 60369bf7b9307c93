"""Design a seeded sweep of every shape, check each result with PyNite and Shapely, and report the share that passes.

python -m benchmarks.sweep ordinary|wide COUNT [DIRECTORY]     the directory gets each result as JSON
"""

import json
import sys
import time
import traceback
from collections import Counter
from multiprocessing import Pool
from pathlib import Path

from design.core import InputError, design_truss
from tests.core.peers import assert_every_piece_is_plated, assert_pieces_fit, assert_pynite_agrees
from tests.core.sweep import swept


def outcome(seed: int) -> tuple[str, str, float]:
    truss, start = swept(seed, ordinary=sys.argv[1] == "ordinary"), time.process_time()
    try:
        result = design_truss(truss).to_dict()
    except InputError as error:
        return "refused", f"{truss['name']}: {error}", time.process_time() - start
    seconds = time.process_time() - start
    for directory in sys.argv[3:]:
        Path(directory, f"{seed}.json").write_text(json.dumps(result))
    try:
        assert_pieces_fit(result)
        assert_pynite_agrees(result)
        if result["status"] == "pass":
            assert_every_piece_is_plated(result)
    except AssertionError:
        return "WRONG", f"{truss['name']}: {traceback.format_exc(limit=-1)}", seconds
    why = next((message["text"] for message in result["messages"] if message["level"] == "error"), "")
    return result["status"], f"{truss['name']}: {why}", seconds


def main() -> None:
    with Pool() as pool:
        outcomes = pool.map(outcome, range(int(sys.argv[2])), chunksize=1)
    for status, text, _ in outcomes:
        if status != "pass":
            print(f"{status:<8}{text}")
    seconds = sorted(each[2] for each in outcomes)
    print(dict(Counter(each[0] for each in outcomes)))
    print(f"median {seconds[len(seconds) // 2]:.2f} s, slowest {seconds[-1]:.1f} s")


if __name__ == "__main__":
    main()
