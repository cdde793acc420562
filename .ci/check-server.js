// usage: node check-server.js COMMAND FILE
// Opens a faulty file in an installed language server, which must report it and link to a page that exists.
const assert = require('node:assert');
const { spawn } = require('node:child_process');
const { existsSync, readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} = require('vscode-languageserver/node');

const [command, file] = process.argv.slice(2);
const server = spawn(command, ['--lsp'], { stdio: ['pipe', 'pipe', 'inherit'], timeout: 60_000 });
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);

async function check() {
  const published = new Promise((resolve) =>
    connection.onNotification('textDocument/publishDiagnostics', resolve),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  const textDocument = {
    uri: pathToFileURL(file).href,
    languageId: 'c',
    version: 1,
    text: readFileSync(file, 'utf8'),
  };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  const [{ code, codeDescription }] = (await published).diagnostics;
  assert.equal(code, 'format-type-mismatch');
  assert(existsSync(new URL(codeDescription.href)));
  server.stdin.end();
  process.exitCode = 0;
}

// A server that ends without an answer leaves nothing to wait for.
process.exitCode = 1;
check();
