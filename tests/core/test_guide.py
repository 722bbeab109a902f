"""The guide to adding a rule is written as patches, which must fit today's code."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_every_patch_in_the_guide_to_adding_a_rule_still_applies():
    guide = (ROOT / "docs/adding-a-rule.md").read_text(encoding="utf-8")
    patches = re.findall(r"```diff\n--- a/(\S+)\n\+\+\+ \S+\n(.*?)```", guide, re.DOTALL)

    assert len(patches) == 7
    for name, patch in patches:
        for hunk in re.split(r"^@@.*\n", patch, flags=re.MULTILINE)[1:]:
            before = "\n".join(line[1:] for line in hunk.splitlines() if not line.startswith("+"))
            assert before in (ROOT / name).read_text(encoding="utf-8"), name
