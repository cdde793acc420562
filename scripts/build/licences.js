const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { fromRoot } = require('./files');

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));
  return file ? readFileSync(join(folder, file), 'utf8') : `Licence: ${manifestOf(folder).license}\n`;
}

/** The licences of the packages that the bundled files come from. */
function thirdPartyLicences(inputs) {
  const folders = inputs.flatMap((input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version } = manifestOf(fromRoot(folder));
    return `${name} ${version}\n\n${licenceOf(fromRoot(folder)).trim()}\n`;
  });
  return [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`);
}

module.exports = { licenceOf, thirdPartyLicences };
