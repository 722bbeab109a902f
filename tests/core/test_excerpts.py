import pytest

from rap_core.suggest.excerpts import LONGEST_STATEMENT, papers_in, statement_in, title_of

CV = """Asha Ibis
12 Lake Road, Pune 411001 | +91 98765 43210 | asha@example.org
Date of birth: 3 May 2001

EDUCATION
B.Tech, Lakeside Institute, 2019-2023. CGPA 9.1

Research Interests
Legged robots, and how they learn to walk.

Work experience
Built a planner for drones (see https://example.org/drones).
Languages: Marathi, English

Selected Publications
[1] A. Ibis, B. Heron and C. Koel. Learning gaits from a few falls on
rough ground. In Proceedings of ICRA, pp. 1-8, 2024.
[2] A. Ibis. Feet that feel. Robotics Letters 9(2), 2023.

References
Prof. Teak, Lakeside Institute
"""
TITLE = "Learning gaits from a few falls"


def test_of_a_cv_only_the_research_is_kept():
    kept = statement_in(CV)
    assert kept.startswith("Legged robots")
    assert TITLE in kept
    assert "planner for drones" in kept
    private = ("Asha", "Lake", "98765", "example.org", "May", "CGPA", "Marathi", "Teak")
    assert [word for word in private if word in kept] == []


def test_a_professors_cv_gives_their_interests_and_titles():
    about = "Legged robots, and how they learn to walk."
    assert papers_in(CV) == [about, f"{TITLE} on rough ground", "Feet that feel"]


@pytest.mark.parametrize(
    "text",
    [
        "I worked on robots in 2019-2023, and my research is on how they walk.",
        "Age estimation from faces: a study of bias.",
        "Programming languages: types, and how to infer them.",
    ],
)
def test_plain_words_are_kept_as_they_are(text):
    assert statement_in(text) == text


def test_a_long_statement_is_cut():
    assert LONGEST_STATEMENT - 10 < len(statement_in("walking robots " * 9000)) <= LONGEST_STATEMENT


@pytest.mark.parametrize(
    "citation",
    [
        TITLE,
        f"• {TITLE}",
        f"3. {TITLE}. ICRA 2024.",
        f"Ibis, A., & Heron, B. C. (2024). {TITLE}. Robotics Letters, 9(2), 1-8.",
        f'A. Ibis and B. Heron, "{TITLE}," in Proc. ICRA, 2024, pp. 1-8.',
        f"Asha Ibis, Bo Heron, and Chen Koel. 2024. {TITLE}. In Proceedings of ICRA.",
        f"Asha Ibis and Bo Heron. 2024. {TITLE}. In Proceedings of ICRA.",
        f"Asha Ibis, Bo Heron: {TITLE}. ICRA 2024: 1-8",
        f"Ibis A, Heron BC. {TITLE}. Robot Lett. 2024;9(2):1-8.",
        f"{TITLE}\nA Ibis, BC Heron, C Koel\nRobotics Letters 9 (2), 1-8\t31\t2024",
    ],
)
def test_a_citation_in_any_style_gives_its_title(citation):
    assert papers_in(citation) == [TITLE]


def test_pasted_titles_stay_whole():
    titles = ["Deep Learning and Computer Vision", "Graphs, Games and Logic", "3D Shape Matching"]
    assert papers_in("\n".join(titles)) == titles


def test_bibtex_gives_titles_and_abstracts_in_plain_text():
    bibtex = r"""
    @comment{title = {Not a paper}}
    @inproceedings{a, booktitle = {Proc. of ICRA}, author = {Ibis, Asha},
      TITLE = {{G}{\"o}del's \emph{other} theorem
               \& {SAT}}, abstract = "A {"}proof{"}."}
    @article(b, title = "Na\"{\i}ve gaits", year = 2024)
    @misc{c, author = {Nobody}}
    @misc{d, title = {Cut {short
    """
    papers = papers_in(bibtex)
    assert papers == ['Gödel\'s other theorem & SAT\nA "proof".', "Naïve gaits", "Cut short"]
    assert title_of(papers[0]) == "Gödel's other theorem & SAT"
