/** `strlint preprocess`. */
import { preprocess } from '../preprocessor/preprocessor';
import { printUnit } from '../preprocessor/printer';
import { spanOf } from '../preprocessor/provenance';
import { languageOfExtension } from '../project/extensions';
import { languageOfContent } from '../project/language-detection';
import { AnalysisError } from '../source/errors';
import { Surroundings } from './check/dependencies';
import { FileStore } from './check/file-store';
import { Preludes, Setup } from './check/setup';
import type { Note } from './finding';
import type { Plan, Unit } from './plan';
import { givenTargets } from './planning/unit-targets';

export interface PreprocessSettings {
  lineMarkers: boolean;
  cwd: string;
  /** The file as the user named it, which is what `__FILE__` says. */
  spelling?: string;
}

export interface Preprocessed {
  output: string;
  diagnostics: Note[];
  missingHeaders: string[];
}

/** Throws an AnalysisError. */
export function preprocessUnit(
  plan: Plan,
  unit: Unit,
  { lineMarkers, cwd, spelling }: PreprocessSettings,
): Preprocessed {
  const files = new FileStore(new Surroundings(plan), undefined);
  const source = files.source(unit.path, unit.encoding);
  if (!source) throw new AnalysisError('is a binary file');
  const language = unit.flags.language ?? languageOfExtension(unit.path) ?? languageOfContent(source.text);
  const setup = new Setup(unit, language, {
    files,
    preludes: new Preludes(),
    segments: undefined,
    folder: cwd,
    verbatim: true,
  });
  const options = setup.options(givenTargets(unit)[0], true);
  const nameOf = (path: string): string =>
    (path === unit.path ? spelling : undefined) ?? options.nameOf(path);
  const translation = preprocess(files.lex(source, setup.mode, 'own'), { ...options, nameOf });
  const diagnostics = translation.stretches.flatMap(({ segment }) => segment.diagnostics);
  return {
    output: printUnit(translation, lineMarkers, nameOf),
    diagnostics: diagnostics.map(({ message, first }) => {
      const { file, start, end } = spanOf(first);
      return { message, location: file.source.locate(start, end) };
    }),
    missingHeaders: [...new Set(translation.missing.map(({ name }) => name))].sort(),
  };
}
