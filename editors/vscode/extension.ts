import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

const LANGUAGES = ['c', 'cpp', 'cuda-cpp'];

let client: LanguageClient | undefined;

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('strlint.restart', restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('strlint') && restart()),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

async function restart(): Promise<void> {
  await deactivate();
  const settings = workspace.getConfiguration('strlint');
  const command = settings.get('path', 'strlint');
  const args = ['--lsp', ...settings.get<string[]>('arguments', [])];
  const documentSelector = LANGUAGES.flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ language, scheme })),
  );
  // On Windows, npm installs a command as a batch file, and the shell must not find one in the project.
  const options = {
    shell: process.platform === 'win32',
    env: { ...process.env, NoDefaultCurrentDirectoryInExePath: '1' },
  };
  const quote = (word: string): string => (options.shell && word.includes(' ') ? `"${word}"` : word);
  client = new LanguageClient(
    'strlint',
    { command: quote(command), args: args.map(quote), options },
    { documentSelector },
  );
  await client.start().catch(() => {
    void window.showErrorMessage(`Could not start "${command}". Install strlint, or set strlint.path.`);
  });
}
