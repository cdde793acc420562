import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, ENV, FAULT, Sandbox } from './sandbox';

function runAction(sandbox, inputs) {
  const env = { ...ENV, ...inputs, GITHUB_OUTPUT: sandbox.write({ outputs: '' }).path('outputs') };
  const script = join(CHECKOUT, 'scripts/action.js');
  return spawnSync(process.execPath, [script], { cwd: sandbox.root, env, encoding: 'utf8' });
}

test('the action annotates, fails, and leaves SARIF; its inputs are data', () => {
  const sandbox = new Sandbox({ '$(touch ran) x/a.c': FAULT, 'other.c': FAULT });
  const { status, stdout } = runAction(sandbox, {
    STRLINT_PATHS: '$(touch ran) x\n',
    STRLINT_ARGS: '-D\nX=`touch ran`\n',
  });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^::error file=\$\(touch ran\) x\/a\.c,line=1,.*\n$/),
  ]);
  expect(sandbox.read('outputs')).toBe('sarif-file=strlint.sarif\n');
  expect(JSON.parse(sandbox.read('strlint.sarif')).runs[0].results).toHaveLength(1);
  expect(existsSync(sandbox.path('ran'))).toBe(false);
});

test('after a usage error, the action offers no file to upload', () => {
  const sandbox = new Sandbox({ 'strlint.sarif': 'old' });
  expect(runAction(sandbox, { STRLINT_FAIL_ON: 'sometimes' }).status).toBe(2);
  expect(sandbox.read('outputs')).toBe('');
});
