"""The readers of comments and reStructuredText beside Pygments and Docutils, on real files.

The files are those that the two projects test and document themselves with. Unknown words are
planted all over them, and only those in comments or prose may be found.
"""

import json
import random
import re
import subprocess
import sys
from importlib.metadata import version

import pytest
from conftest import BINARY
from docutils import nodes
from docutils.core import publish_doctree
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String

WORD = re.compile(r"zq[a-z]{4,}")
LANGUAGES = "bash c cpp csharp css go java js kotlin lua php python rb rust tsql swift toml ts yaml"
OUR_NAMES = {"js": "javascript", "rb": "ruby", "ts": "typescript", "tsql": "sql"}
CODE = (nodes.literal, nodes.literal_block, nodes.doctest_block, nodes.comment, nodes.raw)


def source_release(name, folder):
    wanted = f"{name}=={version(name)}"
    command = [sys.executable, "-m", "pip", "download", "-q", "--no-deps", "--no-binary", name]
    subprocess.run([*command, wanted], cwd=folder, check=True)
    subprocess.run(
        ["tar", "-xf", next(folder.glob("*.tar.gz")), "--strip=1"], cwd=folder, check=True
    )
    return folder


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    return source_release("pygments", tmp_path_factory.mktemp("pygments")) / "tests/examplefiles"


def unknown_word(draw, length=9):
    return "zq" + "".join(draw.choices("bcdfghjkmp", k=length - 2))


def found_in(text, syntax):
    command = [BINARY, "check", "--strict", "--output", "json", "--format", syntax, "-"]
    done = subprocess.run(command, input=text, capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), done.stderr
    words = (json.loads(line)["word"] for line in done.stdout.splitlines())
    return {word for word in words if WORD.fullmatch(word)}


def is_comment(kind):
    return kind in String.Doc or kind in Comment and kind not in (Comment.Preproc, Comment.Hashbang)


def planted(text, language):
    """Comments get a word, and strings get one in what looks like a comment."""
    draw, parts = random.Random(1), []
    for kind, value in get_lexer_by_name(language).get_tokens(text):
        word = unknown_word(draw)
        if is_comment(kind):
            is_sentence = re.search(r"\b[a-z]+ [a-z]+ [a-z]+\b", value.partition("\n\n")[0])
            if is_sentence:
                value = value.replace(
                    is_sentence[0], is_sentence[0].replace(" ", f" {word} ", 1), 1
                )
        elif kind in String and kind not in String.Regex and len(value) > 4:
            value = re.sub(r"(?<=\w) (?=\w)", f" // # -- it is a {word} word ", value, count=1)
        parts.append(value)
    return "".join(parts)


def words_in_comments(text, language):
    tokens = get_lexer_by_name(language).get_tokens(text)
    return {word for kind, value in tokens if is_comment(kind) for word in WORD.findall(value)}


@pytest.mark.parametrize("language", LANGUAGES.split())
def test_only_comments_are_read(examples, language):
    syntax = OUR_NAMES.get(language, language)
    paths = [path for path in (examples / language).iterdir() if path.suffix != ".output"]
    found = expected = 0
    for path in paths:
        text = planted(path.read_text(encoding="utf-8", errors="replace"), language)
        # It is read again, since planting can end a string: Ruby's may be delimited by spaces.
        in_comments = words_in_comments(text, language)
        ours = found_in(text, syntax)
        strays = [line for line in text.splitlines() if set(line.split()) & (ours - in_comments)]
        assert not strays, path
        found, expected = found + len(ours), expected + len(in_comments)
    # Comments also hold code, licences and tables, which we pass over.
    assert paths and found >= 0.7 * expected - 1, (found, expected)


def test_only_the_prose_of_restructured_text_is_read(tmp_path):
    draw, found, expected = random.Random(1), 0, 0
    for path in sorted(source_release("docutils", tmp_path).glob("docs/ref/rst/*.rst")):
        # Each word keeps its length, and so each table keeps its shape.
        text = re.sub(
            r"(?<=[a-z] )[a-z]{8,}(?= [a-z])",
            lambda word: unknown_word(draw, len(word[0])),
            path.read_text(encoding="utf-8"),
        )
        settings = {"report_level": 5, "halt_level": 5, "file_insertion_enabled": False}
        tree = publish_doctree(text, settings_overrides=settings)
        in_code = {
            word
            for node in tree.findall()
            if isinstance(node, CODE)
            for word in WORD.findall(node.astext())
        }
        in_prose = set(WORD.findall(tree.astext())) - in_code
        ours = found_in(text, "rst")
        assert not [line for line in text.splitlines() if set(line.split()) & ours & in_code], path
        found, expected = found + len(ours & in_prose), expected + len(in_prose)
    assert expected > 1000 and found >= 0.9 * expected, (found, expected)
