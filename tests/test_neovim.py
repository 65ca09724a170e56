"""Neovim's own client drives the language server."""

import json
import subprocess

from conftest import COMMAND
from serving import at_home, program

SCRIPT = """
local id = vim.lsp.start_client({cmd = vim.fn.json_decode(vim.env.SERVER), root_dir = "."})
vim.lsp.buf_attach_client(0, id)
local client, seen = vim.lsp.get_client_by_id(id), {}

local function flagged(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "no diagnostics")
  return vim.tbl_map(function(x)
    return vim.fn.getline(x.lnum + 1):sub(x.col + 1, x.end_col)
  end, vim.diagnostic.get(0))
end

local function ask(method, params)
  local answer = assert(client.request_sync(method, params, 60000, 0))
  assert(not answer.err, vim.inspect(answer.err))
  return answer.result
end

local function actions_at(word)
  vim.fn.search(word)
  local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
  params.context = {diagnostics = {}}
  return ask("textDocument/codeAction", params)
end

seen.opened = flagged(2)
vim.lsp.util.apply_workspace_edit(actions_at("zuaitz")[1].edit, client.offset_encoding)
seen.fixed = flagged(1)
local position = vim.lsp.util.make_position_params(0, client.offset_encoding)
seen.hover = ask("textDocument/hover", position).contents.value
local actions = actions_at("Xurbelko")
ask("workspace/executeCommand", actions[#actions - 1].command)
flagged(0)
vim.fn.append("$", "😀 Xurbelkoren liburtegia")
seen.typed = flagged(1)
vim.fn.writefile({vim.fn.json_encode(seen)}, "seen.json")
vim.cmd("wq")
"""


def test_neovim(tmp_path):
    text = "# 😀😀 Iruñean `qqq` zuaitzetikan\n\nXurbelko\n"
    (tmp_path / "a.md").write_text(text, encoding="utf-8")
    (tmp_path / "robust-morph.toml").write_text('names = "flag"')
    (tmp_path / "test.lua").write_text(SCRIPT, encoding="utf-8")
    done = subprocess.run(
        [program("nvim"), "--headless", "--clean", "a.md", "+luafile test.lua", "+cquit"],
        cwd=tmp_path, env=at_home(tmp_path) | {"SERVER": json.dumps([*COMMAND, "lsp"])},
        input="", capture_output=True, encoding="utf-8", timeout=300,
    )  # fmt: skip
    assert done.returncode == 0, done.stderr
    seen = json.loads((tmp_path / "seen.json").read_text(encoding="utf-8"))
    assert seen.pop("hover").startswith("zuhaitzetik: standard")
    assert seen == {
        "opened": ["zuaitzetikan", "Xurbelko"], "fixed": ["Xurbelko"], "typed": ["liburtegia"],
    }  # fmt: skip
    saved = (tmp_path / "a.md").read_text(encoding="utf-8")
    assert saved.startswith(text.replace("zuaitzetikan", "zuhaitzetik"))
    assert (tmp_path / ".robust-morph-words").read_text() == "Xurbelko\n"
