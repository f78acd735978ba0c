// The set-up is taken from the manual, so that the page cannot go stale.
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../scripts/build.mjs';
import { inTemporaryFolder, run } from '../judged/tools';

const manual = readFileSync(new URL('../../docs/other-editors.md', import.meta.url), 'utf8');

const steps = `
local function await(test) assert(vim.wait(60000, test, 20), vim.inspect(vim.diagnostic.get(0))) end
local function lines(code)
  local found = vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))
  return table.concat(vim.tbl_map(function(each) return each.lnum + 1 end, found), ',')
end
local function ask(method, params) return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result end
local function action(row, column, test)
  vim.api.nvim_win_set_cursor(0, { row, column })
  local params = vim.tbl_extend('error', vim.lsp.util.make_range_params(), { context = { diagnostics = {} } })
  return vim.tbl_filter(test, ask('textDocument/codeAction', params))[1]
end

vim.cmd('edit Glide.m')
await(function() return lines('unsequenced') == '7' and lines('inactive') == '4' end)
ask('workspace/executeCommand', action(1, 0, function(each) return each.title == 'Switch to Release' end).command)
await(function() return lines('inactive') == '2' end)
local fix = action(7, 11, function(each) return each.isPreferred end)
io.write(ask('textDocument/hover', vim.lsp.util.make_position_params()).contents.value)
vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
await(function() return lines('unsequenced') == '' end)
vim.cmd('wq')
`;

test('headless Neovim shows a finding and inactive code, switches, hovers and fixes', async () => {
  const source =
    '#ifdef DEBUG\nint loud;\n#else\nint quiet;\n#endif\ndouble glide(double x, double n) {\n  return (x /= n) * x;\n}\n';
  const files = {
    'Glide.m': source,
    'init.lua': /```lua\n([^]*?)```/.exec(manual)![1]!,
    'steps.lua': steps,
    'bin/objc-lens': `#!/bin/sh\nexec "${process.execPath}" "$(dirname "$0")/cli.js" "$@"\n`,
  };
  await inTemporaryFolder(files, async (cwd) => {
    await build(join(cwd, 'bin'), { server: true });
    chmodSync(join(cwd, 'bin', 'objc-lens'), 0o755);
    const env = [`PATH=${join(cwd, 'bin')}:${process.env.PATH}`, `XDG_CACHE_HOME=${cwd}`, `XDG_STATE_HOME=${cwd}`];
    const nvim = ['nvim', '--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile steps.lua', '-c', 'cquit'];
    const { status, stdout, stderr } = run('env', [...env, ...nvim], { cwd });
    expect(status, stderr).toBe(0);
    expect(stdout).toContain('sequence point');
    expect(readFileSync(join(cwd, 'Glide.m'), 'utf8')).toContain('  x /= n;\n  return x * x;');
  });
});
