-- Drives Neovim's own client as a user would, and prints what it saw as JSON.
-- The set-up from the manual has been loaded, and the exceptions are open.

local function wait_for(what, get)
  local result
  assert(vim.wait(30000, function() result = get(); return result end, 20), 'no ' .. what)
  return result
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(text, true, false, true), 'tx', false)
end

local function clients()
  return vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
end

local function wait_for_client()
  wait_for('client', function()
    local client = select(2, next(clients()))
    return client and client.initialized
  end)
end

local function session()
  local seen = {}
  wait_for_client()
  keys('/Android Tablet<CR>wcwTabelt<Esc>')
  local finding = wait_for('finding', function() return vim.diagnostic.get(0)[1] end)
  seen.finding = { code = finding.code, line = finding.lnum + 1, message = finding.message }

  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait_for('fix', function() return #vim.diagnostic.get(0) == 0 end)
  seen.mended = vim.api.nvim_get_current_line()

  vim.cmd('edit! testing/buildbot/waterfalls.yaml')
  wait_for_client()
  keys('/linux_gtests<CR>')
  vim.lsp.buf.definition()
  wait_for('jump', function() return vim.fn.expand('%:t') ~= 'waterfalls.yaml' end)
  seen.definition = { file = vim.fn.expand('%:t'), text = vim.api.nvim_get_current_line() }

  vim.cmd('edit! pyl/waterfalls.pyl')
  wait_for_client()
  seen.pylFinding = wait_for('finding', function() return vim.diagnostic.get(0)[1] end).code
  keys('O<Tab>x<Esc>')
  seen.pyl = { indented = vim.api.nvim_get_current_line(), comment = vim.bo.commentstring }
  seen.servers = #(vim.lsp.get_clients or vim.lsp.get_active_clients)()
  return seen
end

local succeeded, result = pcall(session)
io.stdout:write(vim.fn.json_encode(succeeded and result or { failure = result }))
vim.cmd('qall!')
