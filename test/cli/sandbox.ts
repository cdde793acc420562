import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const CHECKOUT = join(__dirname, '../..');
export const BIN = join(CHECKOUT, 'bin/strlint.js');

export const CLEAN = 'const char *clean = "text";\n';
export const fault = (name = 's') => `const char *${name} = "\\x1B4";\n`;
export const FAULT = fault();

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'strlint-test-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Free of the settings of the machine, and of a git hook that may be running the tests. */
export const ENV = {
  PATH: process.env.PATH,
  HOME: join(scratch, 'home'),
  STRLINT_CACHE_DIR: join(scratch, 'cache'),
  GIT_CONFIG_NOSYSTEM: '1',
};

/** A temporary project. */
export class Sandbox {
  readonly root = mkdtempSync(join(scratch, 'project-'));

  constructor(files = {}) {
    this.write(files);
  }

  static repository(files = {}) {
    const sandbox = new Sandbox(files);
    sandbox.git('init', '-q', '-b', 'main');
    return sandbox.commit();
  }

  path(name) {
    return join(this.root, name);
  }

  /** Objects are written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
    return this;
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  git(...args) {
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
    return execFileSync('git', [...identity, ...args], {
      cwd: this.root,
      env: ENV,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  }

  commit() {
    this.git('add', '-A');
    this.git('commit', '-q', '--allow-empty', '-m', 'Change');
    return this;
  }

  run(args = [], { cwd = '.', env = {}, ...options } = {}) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      ...options,
    });
    return { status, stdout, stderr };
  }

  /** The findings, as `path:line`. Throws if the run is in trouble. */
  places(args = [], options = {}) {
    const { status, stdout, stderr } = this.run(['--format=json', ...args], options);
    if (status !== 0 && status !== 1) throw new Error(`exit ${status}: ${stderr}`);
    return JSON.parse(stdout).findings.map(({ location }) => `${location.path}:${location.line}`);
  }
}
