-- Edits probe.rtpdl through Neovim's own commands, and prints what Neovim then shows.
local function say(...) io.stdout:write(table.concat({ ... }, ' '), '\n') end

local function await(what, condition)
  assert(vim.wait(60000, condition, 10), 'no ' .. what)
end

local function text(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n') end

local function go(pattern)
  vim.cmd('1')
  assert(vim.fn.search(pattern) > 0, pattern)
end

local function session()
  vim.cmd('edit probe.rtpdl')
  local probe = vim.api.nvim_get_current_buf()
  await('diagnostic', function() return #vim.diagnostic.get(probe) > 0 end)
  local found = vim.diagnostic.get(probe)[1]
  say('diagnostic', found.lnum + 1, found.col + 1, found.code)

  go('i8x')
  vim.ui.select = function(actions, _, choose) choose(actions[1]) end
  vim.lsp.buf.code_action()
  await('cure', function() return #vim.diagnostic.get(probe) == 0 end)

  go('celsius >')
  vim.lsp.buf.hover()
  await('hover', function() return #vim.api.nvim_list_wins() > 1 end)
  say(text(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])))

  vim.lsp.buf.rename('degrees')
  await('rename', function() return not text(probe):find('celsius') end)
  vim.lsp.buf.formatting_sync(nil, 60000)
  vim.cmd('silent write')

  go('XrBlock(')
  vim.lsp.buf.definition()
  await('definition', function() return vim.api.nvim_get_current_buf() ~= probe end)
  say('definition', vim.api.nvim_get_current_line())
end

local ok, problem = pcall(session)
if not ok then io.stderr:write(problem) end
vim.cmd(ok and 'quitall!' or 'cquit')
