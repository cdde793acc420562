import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BIN, CHECKOUT, ENV, Sandbox } from '../cli/sandbox';

const hasNeovim = spawnSync('nvim', ['--version']).status === 0;

(hasNeovim ? test : test.skip)(
  "with the manual's set-up, Neovim shows a typed fault, fixes it and clears it",
  () => {
    const manual = readFileSync(join(CHECKOUT, 'docs/editors.md'), 'utf8');
    const [, setUp] = /```lua\n(local strlint[^`]*)```/.exec(manual);
    const home = new Sandbox({
      'init.lua': setUp,
      strlint: `#!/bin/sh\nexec '${process.execPath}' '${BIN}' "$@"\n`,
    });
    chmodSync(home.path('strlint'), 0o755);
    const saved = '#include <stdio.h>\n\nvoid f(int n) {\n}\n';
    const sandbox = new Sandbox({ 'a.c': saved });
    const script = ['-c', `luafile ${join(__dirname, 'neovim.lua')}`, '-c', 'qall!'];
    const { stdout } = spawnSync(
      'nvim',
      ['--headless', '-n', '-u', home.path('init.lua'), 'a.c', '-c', 'set nocindent noautoindent', ...script],
      {
        cwd: sandbox.root,
        env: { ...ENV, PATH: home.root + delimiter + ENV.PATH, LANG: 'C.UTF-8' },
        encoding: 'utf8',
      },
    );
    expect(JSON.parse(stdout)).toEqual({
      typed: [[3, Buffer.byteLength('  /* 😀 */ printf("%s", '), 'format-type-mismatch']],
      fixed: [],
      line: '/* 😀 */ printf("%d", n);',
    });
    expect(sandbox.read('a.c')).toBe(saved);
  },
);
