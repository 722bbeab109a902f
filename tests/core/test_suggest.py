import csv
import logging
import subprocess
import sys

import pytest

from rap_core.suggest import Suggester, meaning
from tests.shared_data import SHARED, needs_shared

TOPICS = {
    "Machine learning": "AI",
    "Natural language processing": "AI",
    "Multiagent systems": "AI",
    "Autonomous vehicles": "Robotics",
    "Robotics: Motion planning": "Robotics",
    "Cryptography": "Security",
    "Data visualisation": "",
    "Wireless sensor networks": "",
    "HCI": "",
    "Satisfiability": "",
    "Géométrie": "",
    "भाषा विज्ञान": "",
    "机器学习": "",
    "C++": "",
}
FILLER = "She grew up by the sea and sang in the school choir for many years.\n"


@pytest.fixture
def by_words():
    return Suggester(TOPICS, semantic=False)


@pytest.fixture
def by_meaning():
    suggester = Suggester(TOPICS)
    if not suggester.uses_model:
        pytest.skip("the semantic extra or its model cannot be had")
    return suggester


@pytest.fixture
def model_not_loaded():
    meaning._load.cache_clear()
    yield
    meaning._load.cache_clear()


@pytest.mark.parametrize(
    ("text", "topic"),
    [
        ("I want machines that learn.", "Machine learning"),
        ("nlp", "Natural language processing"),
        ("multi-agent", "Multiagent systems"),
        ("visualizing things", "Data visualisation"),
        ("energy in WSNs", "Wireless sensor networks"),
        ("human-computer interaction", "HCI"),
        ("SAT", "Satisfiability"),
        ("GEOMETRIE", "Géométrie"),
        ("मुझे भाषा पसंद है", "भाषा विज्ञान"),
        ("我想研究机器学习和机器人", "机器学习"),
        ("modern c++", "C++"),
        ("security", "Cryptography"),
        ("crypto", "Cryptography"),
        ("machne lerning", "Machine learning"),
    ],
)
def test_words_match_however_they_are_written(by_words, text, topic):
    assert by_words.suggest(text, top=1) == [topic]


def test_a_phrase_gets_only_the_topics_that_it_names(by_words):
    assert set(by_words.suggest("ML and NLP")) == {
        "Machine learning",
        "Natural language processing",
    }


@pytest.mark.parametrize("suggester", ["by_words", "by_meaning"])
@pytest.mark.parametrize("text", ["", " \n", "👍", "12345", "hello", "I sat down to lunch"])
def test_nothing_is_suggested_when_nothing_fits(request, suggester, text):
    assert request.getfixturevalue(suggester).suggest(text) == []


@pytest.mark.parametrize("suggester", ["by_words", "by_meaning"])
def test_a_long_text_is_read_to_its_end(request, suggester):
    text = FILLER * 80 + "Her thesis is on cryptography."

    assert request.getfixturevalue(suggester).suggest(text, top=1) == ["Cryptography"]


def test_a_drive_may_have_one_topic_or_none():
    assert Suggester({"Optics": ""}).suggest("optics") == ["Optics"]
    assert Suggester({}).suggest("optics") == []


def test_the_model_finds_a_topic_that_shares_no_word(by_words, by_meaning):
    text = FILLER * 60 + "She builds self-driving cars."

    assert by_words.suggest(text) == []
    assert by_meaning.suggest(text, top=1) == ["Autonomous vehicles"]


@pytest.mark.parametrize("suggester", ["by_words", "by_meaning"])
def test_text_from_a_pdf_gives_what_typed_text_does(request, suggester):
    suggest = request.getfixturevalue(suggester).suggest

    assert suggest("Eﬃcient satisﬁability\nsolvers \ud835", top=1) == ["Satisfiability"]


@pytest.mark.usefixtures("by_meaning")
def test_the_model_reads_through_ligatures():
    assert Suggester({"Road congestion": "", "Poetry": ""}).suggest("traﬃc") == ["Road congestion"]


@pytest.mark.usefixtures("model_not_loaded")
@pytest.mark.parametrize("failure", [ImportError("onnxruntime"), OSError("no route\nto host")])
def test_without_the_model_it_says_so_once_and_uses_words(monkeypatch, caplog, failure):
    def fail():
        raise failure

    monkeypatch.setattr(meaning, "Encoder", fail)
    with caplog.at_level(logging.INFO, meaning.log.name):
        offered = [Suggester(TOPICS).suggest("ML") for _ in range(3)]

    assert offered == [["Machine learning"]] * 3
    [line] = caplog.messages
    assert "by words alone" in line
    assert "\n" not in line


def test_importing_loads_neither_the_model_nor_the_pdf_reader():
    script = "import sys, rap_core.suggest.documents; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()

    assert {"onnxruntime", "tokenizers", "huggingface_hub", "pypdf"}.isdisjoint(loaded)


@needs_shared
def test_words_alone_offer_a_chosen_topic_for_four_real_abstracts_in_five():
    def column(name, key, value):
        with (SHARED / "data" / "statements" / name).open(encoding="utf-8") as file:
            return {row[key]: row[value] for row in csv.DictReader(file)}

    suggester = Suggester(column("topics.csv", "topic", "domain"), semantic=False)
    texts, chosen = column("statements.csv", "id", "text"), column("chosen.csv", "id", "topics")

    hits = [set(suggester.suggest(texts[id])) & set(chosen[id].split(";")) for id in texts]

    assert sum(map(bool, hits)) / len(hits) >= 0.8
