// Writes docs/rules/ from the rules' metadata, and removes the pages of rules that are gone.
// Also writes the list in docs/sdks.md.
const { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { compileFunction } = require('node:vm');
const esbuild = require('esbuild');

const root = join(__dirname, '..');

const ENTRY = `
  import { RULES } from './rules';
  import { ruleDocuments } from './src/report/rule-pages';
  import { SDKS } from './src/library/sdks';
  import { withSdkList } from './src/report/sdk-page';
  export const documents = ruleDocuments(RULES);
  export const sdkPage = (page) => withSdkList(page, SDKS);
`;

function loadDocuments() {
  const { outputFiles } = esbuild.buildSync({
    stdin: { contents: ENTRY, resolveDir: root },
    bundle: true,
    platform: 'node',
    packages: 'external',
    write: false,
  });
  const loaded = { exports: {} };
  compileFunction(outputFiles[0].text, ['module', 'require', '__dirname'])(loaded, require, __dirname);
  return loaded.exports;
}

const { documents, sdkPage } = loadDocuments();
const folder = join(root, 'docs', 'rules');
mkdirSync(folder, { recursive: true });
for (const name of readdirSync(folder))
  if (name.endsWith('.md') && !documents.has(name)) rmSync(join(folder, name));
for (const [name, text] of documents) writeFileSync(join(folder, name), text);

const sdks = join(root, 'docs', 'sdks.md');
writeFileSync(sdks, sdkPage(readFileSync(sdks, 'utf8')));
