/**
 * Finds calls that look as if they format: a literal with a `%` directive, then more arguments. It
 * reads the bare text and shares nothing with the analyser, whose blind spots it must not inherit.
 */
import { SourceFile } from '../src/source/source-file';

export interface Span {
  start: number;
  end: number;
}

export interface Directive extends Span {
  length: string;
  conversion: string;
}

export interface CallSite {
  /** Of the outermost call around it, since a compiler may point anywhere in that. */
  firstLine: number;
  lastLine: number;
  callee: string;
  /** Where the argument that holds the format begins. */
  formatStart: number;
  directives: Directive[];
  /** The comma before each argument that follows the format. */
  commas: number[];
  /** The closing parenthesis. */
  close: number;
}

interface Group {
  /** The token before the bracket, and its offset. */
  head: string;
  start: number;
  isCall: boolean;
  isBrace: boolean;
  commas: number[];
  /** Those not yet claimed by a call. */
  directives: Directive[];
  /** Those that wait for the outermost call to end. */
  sites: Omit<CallSite, 'firstLine' | 'lastLine'>[];
}

/** A preprocessor line, a comment, a raw string, a literal, a word, or any other character. */
export const TOKEN =
  /^[ \t]*#(?:\\\r?\n|\/\*[^]*?\*\/|.)*|\/\/.*|\/\*[^]*?\*\/|\w*R"(\w*)\([^]*?\)\1"|"(?:\\[^]|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\w+|\S/gm;
const DIRECTIVE = /%%|%[-+#0]*[\d*]*(?:\.[\d*]*)?(hh|ll|[hlzjtL])?([diuoxXcspfeEgG])/g;
const KEYWORD = /^(if|for|while|switch|return|sizeof|else|do|case)$/;

/** No two sites share a line. */
export function findCallSites(text: string): CallSite[] {
  const source = new SourceFile('', text);
  const sites: CallSite[] = [];
  const groups: Group[] = [];
  let previous = { token: '', start: 0 };
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^(\s*#|\/[/*])/.test(token)) continue;
    if ('([{'.includes(token)) {
      const isCall = token === '(' && /^\w/.test(previous.token) && !KEYWORD.test(previous.token);
      groups.push({
        head: previous.token,
        start: previous.start,
        isCall,
        isBrace: token === '{',
        commas: [],
        directives: [],
        sites: [],
      });
    } else if (')]}'.includes(token)) {
      const site = closeGroup(groups, index, source);
      if (site && site.firstLine > (sites.at(-1)?.lastLine ?? 0)) sites.push(site);
    } else if (token === ',') groups.at(-1)?.commas.push(index);
    else if (token[0] === '"') groups.at(-1)?.directives.push(...directivesOf(token, index));
    previous = { token, start: index };
  }
  return sites;
}

/** A group with nothing after its format, such as `_("%s")`, hands the directives to the one around it. */
function closeGroup(groups: Group[], close: number, source: SourceFile): CallSite | undefined {
  const group = groups.pop();
  if (!group || group.isBrace) return undefined;
  const commas = group.commas.filter((comma) => comma > group.directives[0]?.start);
  if (group.isCall && commas.length > 0) {
    group.sites.unshift({
      callee: group.head,
      formatStart: group.commas.findLast((comma) => comma < commas[0]) ?? group.start,
      directives: group.directives.filter(({ start }) => start < commas[0]),
      commas,
      close,
    });
  } else groups.at(-1)?.directives.push(...group.directives);

  const expression = groups.slice(groups.findLastIndex((outer) => outer.isBrace) + 1);
  if (expression.some((outer) => outer.isCall)) {
    groups.at(-1)?.sites.push(...group.sites);
    return undefined;
  }
  return (
    group.sites[0] && {
      ...group.sites[0],
      firstLine: source.lineAt(group.start),
      lastLine: source.lineAt(close),
    }
  );
}

function directivesOf(literal: string, offset: number): Directive[] {
  return [...literal.matchAll(DIRECTIVE)]
    .filter(([whole]) => whole !== '%%')
    .map(({ 0: whole, 1: length = '', 2: conversion, index }) => ({
      start: offset + index,
      end: offset + index + whole.length,
      length,
      conversion,
    }));
}
