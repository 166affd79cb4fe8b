"""No format takes more than linear work. Callgrind counts instructions, so this is never noisy."""

import os
import random
import re
import subprocess

import pytest
from conftest import BINARY

COMMON = ["a", "word ", " ", "\n", "\r", "\n\n", "\\", '"', "'", "{", "}", "(", ")", "[", "]", ":"]
MARKS = {
    "adoc": "` `` + ++ +++ << >> [[ ]] * _ # | l| :: a: ---- ==== . // ifdef::a[",
    "html": "< > </ <a <b> </b> <p> <!-- --> & &amp; = <svg> <script> <table> <td> {{ {%",
    "md": "* _ ` ``` > - # < <a <!-- ]( ![ [^ [[ $ | --- !!! ::: {{ {% & ~~",
    "mdx": "< > </ <A /> <pre> ` ``` /* */ // import\\ export\\ * - =",
    "rst": ".. :: ` `` * | +-+ == = - _ >>> :a: note:: [1]_ <",
    "tex": r"% $ $$ \[ \begin{a} \end{a} \verb \iffalse \fi \section \href \newcommand \a < ~",
    "c": "/* */ // R # @param {@ <c> ```",
    "cs": '/* // $ @ """ #region',
    "css": "/* */ url",
    "go": "/* */ // ` import\\  C \t",
    "jsx": "/* */ // / ` ${ < > </ <a> </a> /> =",
    "kt": '/* */ // ${ """ `',
    "lua": "-- [[ ]] = --[",
    "php": "<? ?> # #[ // <<< A {$ `",
    "py": '# f """ r >>> .. :: `',
    "rb": "# #{ / % %w <<A <<~ A =begin =end ? $ def",
    "rs": "/* */ // /// r # ```",
    "sh": "# $ $( ${ (( )) << A ` case\\  esac",
    "sql": "-- # /* */ $ $a$ q ; `",
    "swift": '/* */ // # """ /',
    "toml": "# \"\"\" ''' =",
    "yaml": "# | > - :\\  -\\  ! & , 2",
}
FRAGMENTS = int(os.environ.get("FRAGMENTS", 12))
SMALL = 1500
# Linear work grows ten times, and quadratic work nearly a hundred.
MAX_GROWTH = 16


def fragments(ending):
    pick = random.Random(ending)
    marks = [mark.replace("\\ ", " ") for mark in re.split(r"(?<!\\) ", MARKS[ending])]
    for _ in range(FRAGMENTS):
        start = pick.choice(["", "<?" if ending == "php" else "", pick.choice(marks)])
        yield start, "".join(pick.choices(2 * marks + COMMON, k=pick.randint(1, 4)))


def instructions(folder):
    """For each file in order, the work of reading it."""
    # Callgrind takes no wildcard in two options at once.
    reader = "spelld::markup::syntax::Syntax::read_within"
    command = ["taskset", "-c", str(min(os.sched_getaffinity(0))), "valgrind", "--tool=callgrind"]
    command += [f"--toggle-collect={reader}", f"--dump-after={reader}"]
    command += [f"--callgrind-out-file={folder}/counts", BINARY, "check", "--language", "en", "."]
    done = subprocess.run(command, cwd=folder / "files", capture_output=True, timeout=600)
    assert b"takes too long" not in done.stderr and b"error:" not in done.stderr
    dumps = sorted(folder.glob("counts.*"), key=lambda path: int(path.suffix[1:]))
    return [int(re.search(r"summary: (\d+)", dump.read_text())[1]) for dump in dumps]


@pytest.mark.parametrize("ending", MARKS)
def test_ten_times_the_text_takes_ten_times_the_work(ending, tmp_path):
    (tmp_path / "files").mkdir()
    # The first file also pays for whatever is set up once.
    inputs = [("", "word "), *fragments(ending)]
    for number, (start, fragment) in enumerate(inputs):
        for size, times in ("a", 1), ("b", 10):
            text = start + fragment * (times * (SMALL // len(fragment)))
            (tmp_path / f"files/{number:04}{size}.{ending}").write_bytes(text.encode())
    counts = instructions(tmp_path)
    growths = [large / small for small, large in zip(counts[::2], counts[1::2], strict=True)]
    assert not [it for it in zip(inputs, growths, strict=True) if it[1] > MAX_GROWTH]
