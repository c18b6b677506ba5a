-- Starts `rtpgen lsp` for .rtpdl files. Needs Neovim 0.7 or later, and no plug-in.
-- Set vim.g.rtpgen_command, a list of words, if rtpgen is not on the PATH.
local client

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = '*.rtpdl',
  callback = function(event)
    local options = vim.bo[event.buf]
    options.filetype = 'rtpdl'
    options.commentstring = '// %s'
    options.omnifunc = 'v:lua.vim.lsp.omnifunc'
    options.tagfunc = 'v:lua.vim.lsp.tagfunc'

    local config = {
      name = 'rtpgen',
      cmd = vim.g.rtpgen_command or { 'rtpgen', 'lsp' },
      root_dir = vim.fn.getcwd(),
    }
    if vim.lsp.start then
      vim.lsp.start(config)
    else -- Neovim 0.7
      client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    if vim.lsp.inlay_hint then -- Neovim 0.10 and later
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
  end,
})
