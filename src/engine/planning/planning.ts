import { Configuration } from '../../project/config/configuration';
import { discover, type Discovery } from '../../project/discovery';
import { locateWorkspace, type Workspace } from '../../project/workspace';
import { UsageError } from '../../source/errors';
import { FileSystem, type Overlays } from '../../source/file-system';
import { stagedView } from '../changes/staged';
import type { LintOptions } from '../options';
import { checkOptions } from './checks';
import { UnitPlanner } from './units';
import type { Plan } from '../plan';
import type { RuleMeta } from '../rules/meta';
import { ruleNames, RuleSelection, type Levels } from '../rules/selection';
import { takeShard } from './shard';

/** Files and folders, on disk or as an editor's `files` have them; or one file's contents. */
export type Input = { paths: readonly string[]; files?: FileSystem } | { path: string; contents: Uint8Array };

/** A run's set-up: what is to be linted, how, and by which rules. */
export interface Run {
  workspace: Workspace;
  configuration: Configuration;
  discovery: Discovery;
  planner: UnitPlanner;
  overlays: Overlays;
  /** The options, completed from the configuration. */
  options: LintOptions;
  /** The files to lint. */
  paths: string[];
  strictRuleIds: string[];
  levelsAt(path: string): Levels;
  /** What the user should know of, though the run goes on. */
  warnings: Set<string>;
}

/** Throws a UsageError if the options, a configuration or the database are at fault. */
export function prepareRun(input: Input, given: LintOptions, rules: readonly RuleMeta[]): Run {
  const isText = 'contents' in input;
  checkOptions(given, isText);
  const selection = new RuleSelection(rules, given);
  const names = isText ? [input.path] : input.paths;
  const edited = isText ? undefined : input.files;
  const located = locateWorkspace(given.cwd ?? '.', names, isText || given.staged || edited !== undefined);
  if (isText && located.namedFolders.length > 0) throw new UsageError(`${input.path}: is a folder`);
  const staged = given.staged ? stagedView(located) : undefined;
  const overlays = staged?.overlays ?? new Map(isText ? [[located.namedFiles[0], input.contents]] : []);
  const workspace = { ...located, files: edited ?? new FileSystem(overlays) };
  const configuration = new Configuration(workspace, ruleNames(rules), given);
  const { strictForms, extensions, ...configured } = configuration.runSettings();
  const discovery = discover(workspace, configuration, staged?.list(extensions), extensions);
  // `since` chooses for itself, and takes in the files that a staged header may affect.
  const wanted = given.since === undefined ? staged?.wanted : undefined;
  const selected = discovery.selected.filter((path) => wanted?.has(path) ?? true);
  const planner = new UnitPlanner(workspace, configuration, given);
  const { shard } = given;
  return {
    workspace,
    configuration,
    discovery,
    planner,
    overlays: workspace.files.overlays,
    options: {
      ...configured,
      ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    },
    paths: shard ? takeShard(selected, workspace.root, shard.index, shard.count) : selected,
    strictRuleIds: selection.strictRuleIds(strictForms),
    levelsAt: (path) => selection.levels(configuration.settingsOf(path).map((each) => each.rules)),
    warnings: new Set(planner.warnings),
  };
}

export function planFor(run: Run, paths: readonly string[]): Plan {
  const { foreignFiles, fragments } = run.discovery;
  const projectFiles = [...new Set([...run.discovery.projectFiles, ...fragments])].sort();
  // A rule that is off for a file may be on for a header that the file includes.
  const reportable = run.configuration.variesByPath() ? [...paths, ...projectFiles] : paths.slice(0, 1);
  const levels = new Set(reportable.map(run.levelsAt));
  const ruleIds = [...new Set([...levels].flatMap((each) => [...each.keys()]))].sort();
  return {
    root: run.workspace.root,
    units: paths.flatMap((path) => run.planner.unitsOf(path)),
    projectFiles,
    foreignFiles,
    overlays: run.overlays,
    ruleIds,
    strictRuleIds: run.strictRuleIds.filter((id) => ruleIds.includes(id)),
    inactiveBranches: run.options.inactiveBranches ?? true,
  };
}
