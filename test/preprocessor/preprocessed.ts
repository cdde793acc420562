import { spawnSync } from 'node:child_process';
import { preprocessUnit } from '../../src/engine/preprocess';
import { Sandbox } from '../cli/sandbox';
import { planned } from '../project/planned';

/** Independent of the lexer under test, so that it can judge both outputs. */
const TOKEN =
  /(?:u8|[uUL])?R"([^\s()]*)\([^]*?\)\1"\w*|(?:u8|[uUL])?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')\w*|\.?\d(?:[eEpP][-+]|'\w|[\w.])*|[\w$]+|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=|\S/g;

export const tokensOf = (text) => text.match(TOKEN) ?? [];

/** A project of `files`, or of one text, whose `main.c` is preprocessed. */
export class Subject {
  constructor(files, flags = []) {
    this.sandbox = new Sandbox(typeof files === 'string' ? { 'main.c': files } : files);
    this.flags = [...flags, ...flags.filter((flag) => /^-std=.*\+\+/.test(flag)).map(() => '-xc++')];
  }

  ours(lineMarkers = false) {
    const plan = planned(this.sandbox, ['main.c'], { compilerFlags: this.flags });
    return preprocessUnit(plan, plan.units[0], { lineMarkers, cwd: this.sandbox.root, spelling: 'main.c' });
  }

  gcc() {
    const options = { cwd: this.sandbox.root, encoding: 'utf8', maxBuffer: 1 << 26 };
    return spawnSync('gcc', ['-E', '-P', '-w', ...this.flags, 'main.c'], options);
  }
}
