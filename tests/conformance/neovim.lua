-- Opens a file in Neovim, fixes its typo and adds its other word. Prints what was marked.
local function marked()
  local words = {}
  for _, mark in ipairs(vim.diagnostic.get(0)) do
    local line = vim.api.nvim_buf_get_lines(0, mark.lnum, mark.lnum + 1, true)[1]
    table.insert(words, line:sub(mark.col + 1, mark.end_col))
  end
  return words
end

local function await(count)
  assert(vim.wait(30000, function() return #marked() == count end, 20), "no change in the diagnostics")
  io.stdout:write(table.concat(marked(), " ") .. "\n")
end

local function choose(title)
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then return on_choice(item) end
    end
  end
  local mark = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { mark.lnum + 1, mark.col + 1 })
  vim.lsp.buf.code_action()
end

local client = vim.lsp.start_client({ name = "spelld", cmd = { "spelld", "lsp" }, root_dir = vim.fn.getcwd() })
vim.lsp.buf_attach_client(0, client)
await(2)
choose("Replace with")
await(1)
choose("to the project's words")
await(0)
vim.cmd("silent write")
