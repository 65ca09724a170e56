"""Real Emacs, with the settings of the manual, checks a buffer through the pipe."""

import json
import re
import subprocess
import sysconfig

import pytest
from conftest import ROOT
from serving import at_home, program

MANUAL = (ROOT / "docs" / "editors.md").read_text(encoding="utf-8")
SETTINGS = re.search(r"```elisp\n(.*?)```", MANUAL, re.DOTALL)[1]
ONLY_THE_NAME = '(setq ispell-program-name "robust-morph")'
# In batch there is no keyboard, so these keys answer the prompts of `ispell-buffer`.
CORRECT = """
(let ((keys (string-to-list "%s")))
  (advice-add 'ispell-command-loop :before
              (lambda (&rest _) (setq unread-command-events (list (pop keys)))))
  (setq ispell-silently-savep t)
  (ispell-buffer)
  (ispell-send-string "^\\n")
  (ispell-accept-output 30)
  (buffer-string))
"""
FLAGGED = """
(progn
  (flyspell-mode 1)
  (flyspell-buffer)
  (vconcat (mapcar (lambda (x) (buffer-substring (overlay-start x) (overlay-end x)))
                   (seq-filter #'flyspell-overlay-p (overlays-in (point-min) (point-max))))))
"""


@pytest.fixture
def emacs(tmp_path):
    def emacs(name, text, expression, settings=SETTINGS):
        (tmp_path / name).write_text(text, encoding="utf-8")
        (tmp_path / "test.el").write_text(
            f"""
            (require 'flyspell)
            (require 'json)
            (push {json.dumps(sysconfig.get_path("scripts"))} exec-path)
            {settings}
            (find-file "{name}")
            (princ (json-encode {expression}))
            """,
            encoding="utf-8",
        )
        done = subprocess.run(
            [program("emacs"), "-Q", "--batch", "-l", "test.el"],
            cwd=tmp_path, env=at_home(tmp_path), input="", capture_output=True, encoding="utf-8",
            timeout=120,
        )  # fmt: skip
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return emacs


@pytest.mark.parametrize("settings", [SETTINGS, ONLY_THE_NAME], ids=["manual", "name"])
def test_ispell_buffer_corrects_accepts_and_saves(emacs, tmp_path, settings):
    text = "😀 Iruñean zuaitz bat, eztakit non.\n*Xurbelko qqq eta qqq batzutan.\n"
    corrected = emacs("a.txt", text, CORRECT % "00ia0", settings)
    assert corrected == "😀 Iruñean zuhaitz bat, ez dakit non.\n*Xurbelko qqq eta qqq batzuetan.\n"
    assert (tmp_path / ".config/robust-morph/eu.words").read_text() == "Xurbelko\n"


def test_ispell_buffer_in_latex(emacs):
    text = "\\emph{Iru\\~nean} \\textbf{zuaitz} bat\\cite{qqq}.\n"
    assert emacs("a.tex", text, CORRECT % "0") == text.replace("zuaitz", "zuhaitz")


@pytest.mark.parametrize("padding", [0, 200], ids=["word by word", "as a list"])
def test_flyspell(emacs, padding):
    text = "Iruñean zuaitz bat, 1999ko hitz-jokoa eta 2001ko liburtegia 10:00etan.\n"
    flagged = emacs("a.txt", "etxe bat. " * padding + text, FLAGGED)
    assert sorted(flagged) == ["2001ko", "liburtegia", "zuaitz"]


def test_switching_to_one_of_hunspells_dictionaries_and_back(emacs):
    flagged = f'(progn (ispell-change-dictionary "%s") {FLAGGED})'
    steps = " ".join(flagged % name for name in ("eu", "es_ES", "eu"))
    found = emacs("a.txt", "etxeetatik canciones qqq\n", f"(vector {steps})", ONLY_THE_NAME)
    assert [sorted(x) for x in found] == [
        ["canciones", "qqq"], ["etxeetatik", "qqq"], ["canciones", "qqq"],
    ]  # fmt: skip
