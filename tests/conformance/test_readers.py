"""The HTML and Markdown readers beside html5lib and markdown-it-py, on generated documents."""

import random
import re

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


def prose(element):
    if not isinstance(element.tag, str) or element.tag.split("}")[-1] in NOT_PROSE:
        return ""
    children = (prose(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(children)


def words_of_html(html):
    return set(WORD.findall(prose(html5lib.parse(html))))


def words_of_markdown(markdown):
    # A browser would carry a lone `<code>` into later paragraphs, and we do not.
    html = MarkdownIt("commonmark").enable("table").render(markdown)
    return words_of_html(html.replace("<code> b", " b"))


@pytest.mark.parametrize("markup", ["html", "markdown"])
def test_the_same_words_are_prose(server, markup):
    seen = 0
    for seed in range(DOCUMENTS):
        text = getattr(Writer(seed), markup)(4)
        reply = server.post("/correct", text=text, format=markup, strict=True, max_suggestions=0)
        ours = {found["word"] for found in reply["misspellings"] if WORD.match(found["word"])}
        assert ours == (words_of_html if markup == "html" else words_of_markdown)(text), text
        seen += len(ours)
    assert seen > DOCUMENTS
