/** `strlint --lsp`: the Language Server Protocol, on standard input and output. */
import { basename } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  createConnection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  type InitializeParams,
  type InitializeResult,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../package.json';
import type { LintOptions } from '../engine/options';
import type { Rule } from '../engine/rule-api';
import { CONFIG_FILE_NAME } from '../project/config/file';
import { hasIncludableExtension } from '../project/extensions';
import { codeActions, FIX_ALL } from './actions';
import { problemDiagnostic, toDiagnostic } from './diagnostics';
import { DocumentPaths, pathOfUri } from './documents';
import { OpenFiles } from './open-files';

const POLL_MILLISECONDS = 1000;
const SET_UP_FILES = [CONFIG_FILE_NAME, '.gitignore', 'compile_commands.json', 'compile_flags.txt'];

export class Server {
  private readonly connection = createConnection(process.stdin, process.stdout);
  private readonly documents = new TextDocuments(TextDocument);
  private readonly paths = new DocumentPaths();
  private readonly files: OpenFiles;
  private client: InitializeParams['capabilities'] = {};

  constructor(
    options: LintOptions,
    private readonly rules: readonly Rule[],
  ) {
    this.files = new OpenFiles(options, rules, (path) => this.publish(path));
  }

  /** The process ends when the editor says so, or closes the connection. */
  listen(): void {
    const { connection, documents, files, paths } = this;
    const withPath = (document: TextDocument, act: (path: string) => void): void => {
      const path = paths.pathOf(document.uri);
      if (path !== undefined) act(path);
    };
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach((event) => this.noteEvent(event)));
    connection.onCodeAction((params) => this.actions(params));
    documents.onDidOpen(({ document }) => paths.add(document, files.editorFolders[0] ?? process.cwd()));
    documents.onDidChangeContent(({ document }) =>
      withPath(document, (path) => files.edit(path, document.getText())),
    );
    documents.onDidSave(({ document }) => withPath(document, (path) => files.noteSave(path)));
    documents.onDidClose(({ document }) => {
      withPath(document, (path) => files.close(path));
      paths.remove(document.uri);
    });
    documents.listen(connection);
    connection.listen();
    setInterval(() => files.poll(), POLL_MILLISECONDS).unref();
  }

  private initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.files.editorFolders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    return {
      serverInfo: { name: 'strlint', version },
      capabilities: {
        positionEncoding: 'utf-16',
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private subscribe(): void {
    const { connection, files } = this;
    if (this.client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        files.editorFolders = [
          ...files.editorFolders.filter((path) => !gone.includes(path)),
          ...pathsOf(added),
        ];
      });
    }
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      // If the editor refuses, polling still finds most changes.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(() => {});
    }
  }

  private noteEvent({ uri, type }: FileEvent): void {
    const path = pathOfUri(uri);
    if (path === undefined) return;
    const isCode = hasIncludableExtension(path);
    if (isCode && type === FileChangeType.Changed) this.files.noteChangeOnDisk(path);
    else if (isCode || SET_UP_FILES.includes(basename(path))) this.files.reset();
  }

  private publish(path: string): void {
    const uri = this.paths.uriOf(path);
    const problem = this.files.problemOf(path);
    const diagnostics = [
      ...(problem === undefined ? [] : [problemDiagnostic(problem)]),
      ...this.files.findingsIn(path).map((finding) => toDiagnostic(finding, this.paths)),
    ];
    void this.connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics });
  }

  private async actions(params: CodeActionParams): Promise<CodeAction[]> {
    const { files, paths, rules } = this;
    const path = paths.pathOf(params.textDocument.uri);
    const sources = path === undefined ? undefined : (await files.current(path))?.sources;
    return path && sources
      ? codeActions(params, { findings: files.findingsIn(path), sources, rules, paths })
      : [];
  }
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOfUri(uri) ?? []);
}
