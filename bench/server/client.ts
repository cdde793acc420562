/** Speaks to `strlint --lsp` as an editor does. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  type PublishDiagnosticsParams,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { packagePath } from '../../src/source/package-root';

export class Client {
  readonly connection: MessageConnection;
  /** The last that were published, by URI. */
  readonly published = new Map<string, PublishDiagnosticsParams>();
  readonly exited: Promise<number | null>;
  readonly server: ChildProcessWithoutNullStreams;
  publications = 0;
  private readonly versions = new Map<string, number>();
  private readonly waiters = new Set<() => void>();

  constructor(
    private readonly root: string,
    args: readonly string[] = ['--lsp'],
  ) {
    this.server = spawn(process.execPath, [packagePath('bin', 'strlint.js'), ...args], { cwd: root });
    this.exited = new Promise((resolve) => this.server.on('exit', resolve));
    this.server.stderr.pipe(process.stderr);
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      this.publications++;
      for (const waiter of this.waiters) waiter();
    });
    this.connection.listen();
  }

  async start(): Promise<this> {
    await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri: uriOf(this.root),
      capabilities: {},
    });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  /** Gives the exit code. */
  async stop(): Promise<number | null> {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return this.exited.finally(() => this.connection.dispose());
  }

  /** Opens the document, if it is not open yet. */
  send(uri: string, text: string, languageId = 'c'): Promise<void> {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    return version === 1
      ? this.connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, version, languageId, text },
        })
      : this.connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        });
  }

  /** The diagnostics for that text. */
  async edit(uri: string, text: string, languageId?: string): Promise<Diagnostic[]> {
    await this.send(uri, text, languageId);
    return this.until(uri, ({ version }) => version === this.versions.get(uri));
  }

  until(uri: string, holds: (params: PublishDiagnosticsParams) => boolean): Promise<Diagnostic[]> {
    return new Promise((resolve, reject) => {
      const check = (): void => {
        const params = this.published.get(uri);
        if (!params || !holds(params)) return;
        this.waiters.delete(check);
        this.server.off('exit', fail);
        resolve(params.diagnostics);
      };
      const fail = (): void => reject(new Error('the server has exited'));
      this.server.on('exit', fail);
      this.waiters.add(check);
      check();
    });
  }
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
