"""The HTML, Markdown and MDX readers beside the usual parsers, on generated documents."""

import json
import random
import re
import shutil
import subprocess
from pathlib import Path

import html5lib
import pytest
from markdown_it import MarkdownIt

DOCUMENTS = 600
WORD = re.compile(r"zq[a-z]{5}")
NOT_PROSE = {"code", "kbd", "math", "pre", "samp", "script", "style", "svg", "var", "xmp"}


class Writer:
    """Writes documents whose words are all distinct and all unknown."""

    def __init__(self, seed):
        self.draw = random.Random(seed)

    def word(self):
        return " zq" + "".join(self.draw.choices("bcdfghjkmp", k=5)) + " "

    def fill(self, forms, depth):
        parts = {"W": self.word, "I": lambda: self.inline(depth), "B": lambda: self.html(depth)}
        return re.sub("[WIB]", lambda slot: parts[slot[0]](), self.draw.choice(forms))

    def inline(self, depth):
        forms = ["W", "II", "<b>I</b>", "<code>I</code>", "<span title='W>'>I</span>", "I<br>I"]
        forms += ["<!--W<p>-->W", "<svg><title/><g>W</g></svg>W", "<span><kbd>W</span>W"]
        forms += ["<math><mi>W</mi></math>", "<img alt='W'>W", "W &lt; W"]
        return self.fill(forms, depth - 1) if depth > 0 else self.word()

    def html(self, depth):
        forms = ["BB", "BB", "<p>I</p>", "<p>I<p>I</p>", "<div>B</div>", "<div><pre>W</div>B"]
        forms += ["<ul><li>I<samp>W<li>B</ul>", "<table><tr><td><code>W<td>B</table>", "</span>B"]
        forms += ["<table><tr><th><var>W</tr><tr><td>I</td></tr></table>", "<p><kbd>W<h2>I</h2>"]
        forms += ["<script>W'</p>'</script>B", "<style>W</style>", "<textarea>W<code> W</textarea>"]
        forms += ["<dl><dt><kbd>W<dd>I</dl>", "<div><svg><g>W<p>I</p></div>", "<xmp>W</b></xmp>B"]
        return self.fill(forms, depth - 1) if depth > 0 else self.word()

    def line(self):
        forms = ["W", "W *a W b* W", "a `W` W", "a [W](<W>) W", "a <kbd>W</kbd> W", "a \\`W"]
        forms += ["a <i\ntitle='W'>W</i>", "a ``W ` W`` W", "a <!--W--> W", "a [W](u 'W')"]
        return self.fill(forms, 0).strip()

    def markdown(self, depth):
        def within(first, rest):
            return first + self.markdown(depth - 1).replace("\n", "\n" + rest)

        leaves = [
            self.line,
            lambda: "## " + self.word(),
            lambda: self.fill(["```\nW\n```", "~~~W\nW\n~~~", "a\n\n    W", "a <code> b"], 0),
            lambda: self.fill(["<div\ntitle='W'>W</div>", "<pre>\nW\n\nW\n</pre>"], 0),
            lambda: self.fill(["|W|\n|-|\n|`W`W|", "W\n===", "[a]: <W>"], 0).strip(),
        ]
        containers = [
            lambda: within("> ", "> "),
            lambda: within("- ", "  "),
            lambda: within("1. ", "   "),
            lambda: self.markdown(depth - 1) + "\n\n" + self.markdown(depth - 1),
        ]
        return self.draw.choice(containers if depth > 0 else leaves)()

    def mdx_line(self):
        forms = ["W", "W *a W b* W", "a `W` W", "a {'W}'} W", "a <Tag n='W' m={{a: 'W'}} /> W"]
        forms += ["a <Tag>W</Tag> W", "a {/* W } */} W", "a {`W ${'W'}`} W", "a [W](u) \\{ W"]
        return self.fill(forms, 0).strip()

    def mdx_block(self, depth):
        def within(opener, indent, closer):
            inside = self.mdx_block(depth - 1).replace("\n", "\n" + indent)
            return opener + indent + inside + closer

        leaves = [
            self.mdx_line,
            lambda: "## " + self.mdx_line(),
            lambda: self.fill(
                ["```\nW{\n```", "{[\n'W',\n\n'W']}", "<Tag\n  a={() => 'W'}\n/>"], 0
            ),
        ]
        containers = [
            lambda: within("<Tag>\n", "    ", "\n</Tag>"),
            lambda: within("<>\n\n", "  ", "\n\n</>"),
            lambda: self.mdx_block(depth - 1) + "\n\n" + self.mdx_block(depth - 1),
        ]
        return self.draw.choice(containers if depth > 0 else leaves)()

    def mdx(self):
        forms = ["import a from 'W'", "export const a = {\n  b: 'W',\n\n  c: `W`,\n}", "a"]
        return "\n\n".join([self.fill(forms, 0), self.mdx_block(3), self.mdx_block(1)])


def prose(element, attributes):
    if not isinstance(element.tag, str) or element.tag.split("}")[-1] in NOT_PROSE:
        return ""
    shown = (element.get(name, "") for name in attributes)
    children = (prose(child, attributes) + (child.tail or "") for child in element)
    return " ".join([*shown, element.text or "", *children])


def words_of_html(html, attributes=("alt", "title")):
    return set(WORD.findall(prose(html5lib.parse(html), attributes)))


def words_of_markdown(markdown):
    # A browser would carry a lone `<code>` into later paragraphs, and we do not.
    html = MarkdownIt("commonmark").enable("table").render(markdown)
    return words_of_html(html.replace("<code> b", " b"), attributes=())


def our_words(server, text, markup):
    reply = server.post("/correct", text=text, format=markup, strict=True, max_suggestions=0)
    return {found["word"] for found in reply["misspellings"] if WORD.match(found["word"])}


@pytest.mark.parametrize("markup", ["html", "markdown"])
def test_the_same_words_are_prose(server, markup):
    seen = 0
    for seed in range(DOCUMENTS):
        text = getattr(Writer(seed), markup)(4)
        ours = our_words(server, text, markup)
        assert ours == (words_of_html if markup == "html" else words_of_markdown)(text), text
        seen += len(ours)
    assert seen > DOCUMENTS


def test_the_same_words_are_prose_as_for_the_mdx_compiler(server, tmp_path):
    subprocess.run(["npm", "install", "--silent", "@mdx-js/mdx@3"], cwd=tmp_path, check=True)
    shutil.copy(Path(__file__).with_name("mdx.mjs"), tmp_path)
    texts = [Writer(seed).mdx() for seed in range(DOCUMENTS)]
    output = subprocess.check_output(
        ["node", "mdx.mjs"], cwd=tmp_path, input=json.dumps(texts), text=True
    )
    for text, printed in zip(texts, json.loads(output), strict=True):
        assert our_words(server, text, "mdx") == set(WORD.findall(printed)), text
