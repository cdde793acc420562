import type { Report } from './report';

export type { Report, Shard } from './report';

export const FORMAT_NAMES = [
  'text',
  'sarif',
  'json',
  'gcc',
  'github',
  'gitlab',
  'junit',
  'checkstyle',
  'html',
] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

const REPORTERS: Record<FormatName, () => Promise<(report: Report) => string>> = {
  text: async () => (await import('./text')).formatText,
  sarif: async () => (await import('./sarif')).formatSarif,
  json: async () => (await import('./json')).formatJson,
  gcc: async () => (await import('./gcc')).formatGcc,
  github: async () => (await import('./github')).formatGithub,
  gitlab: async () => (await import('./gitlab')).formatGitlab,
  junit: async () => (await import('./junit')).formatJunit,
  checkstyle: async () => (await import('./checkstyle')).formatCheckstyle,
  html: async () => (await import('./html/page')).formatHtml,
};

/** The whole output, with its final newline. Only the reporter that is asked for gets loaded. */
export async function formatReport(format: FormatName, report: Report): Promise<string> {
  return (await REPORTERS[format]())(report);
}
