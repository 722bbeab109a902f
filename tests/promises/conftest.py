import runpy
import sys

import pytest


@pytest.fixture
def rap(monkeypatch, capsys, tmp_path):
    """Runs the command in this process, expects it to end with `status`, and gives its output."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0, **environment):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "argv", ["rap", *map(str, arguments)])
            for name, value in environment.items():
                patch.setenv(name, str(value))
            with pytest.raises(SystemExit) as ended:
                runpy.run_module("bot", run_name="__main__")
        out, err = capsys.readouterr()
        assert (ended.value.code or 0) == status, out + err
        return out

    return run
