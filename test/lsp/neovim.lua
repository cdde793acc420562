-- Types a fault into the open buffer, applies its quick fix, and prints what was seen.
local seen = {}

local function wait_for(count)
  vim.wait(30000, function() return #vim.diagnostic.get(0) == count end, 10)
  return vim.tbl_map(function(each) return { each.lnum, each.col, each.code } end, vim.diagnostic.get(0))
end

vim.api.nvim_feedkeys('3Go  /* 😀 */ printf("%s", n);\27', 'tx', true)
seen.typed = wait_for(1)

vim.ui.select = function(actions, _, choose) choose(actions[1]) end
vim.lsp.buf.code_action()
seen.fixed = wait_for(0)
seen.line = vim.trim(vim.fn.getline(4))

io.stdout:write(vim.fn.json_encode(seen))
