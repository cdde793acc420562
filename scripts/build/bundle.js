const esbuild = require('esbuild');
const { fromRoot } = require('./files');

/** The ES module builds of these packages need `import.meta`, which a CommonJS bundle lacks. */
const preferCommonJs = {
  name: 'prefer-commonjs',
  setup(build) {
    build.onResolve({ filter: /^(web-tree-sitter|yargs|yargs-parser)$/ }, ({ path }) => ({
      path: require.resolve(path),
    }));
  },
};

/** The command line loads its help, and so yargs, and the language server from bundles of their own. */
const separateBundles = {
  name: 'separate-bundles',
  setup(build) {
    build.onResolve({ filter: /^\.\/(help|serve)$/ }, ({ path, resolveDir }) =>
      resolveDir === fromRoot('src', 'cli') ? { path: `${path}.js`, external: true } : undefined,
    );
  },
};

/**
 * Node 20 gives each `{ ...a, b }` a hidden class of its own, which makes it ten times slower than `Object.assign`, and
 * slows all code that reads the result. So esbuild turns spreads into calls, and its helpers become `Object.assign`.
 */
function withPlainSpreads(code) {
  return code.replace(
    /^var (__spreadValues|__spreadProps) = (?:.*\{\n[^]*?^\}|.*);$/gm,
    'var $1 = Object.assign;',
  );
}

/** One self-contained CommonJS file, and the paths of the files that went into it. */
async function bundle(entry) {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: fromRoot(),
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    // jsonc-parser's `main` is a UMD file, whose imports a bundler cannot follow.
    mainFields: ['module', 'main'],
    // Code run through vm.Script has no `import()`.
    supported: { 'dynamic-import': false, 'object-rest-spread': false },
    legalComments: 'none',
    plugins: [preferCommonJs, separateBundles],
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  return { code: withPlainSpreads(outputFiles[0].text), inputs: Object.keys(metafile.inputs) };
}

module.exports = { bundle };
