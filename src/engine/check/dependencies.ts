/**
 * Everything outside its own plan that a unit's result depends on, as questions with their answers. The analysis asks
 * them here, which records them; the cache asks them again, and reuses the result if no answer has changed.
 */
import { createHash } from 'node:crypto';
import { type Use, UseFinder, type UseQuery } from '../../catalogues/use-finder';
import type { Header, HeaderRequest } from '../../preprocessor/header-search';
import { DefinitionFinder } from '../../project/definition-finder';
import { isCatalogue } from '../../project/extensions';
import { HostFinder } from '../../project/includes/hosts';
import { IncludeIndex } from '../../project/includes/include-index';
import { IncludeResolver, type SearchPath } from '../../project/includes/resolver';
import type { Forwarding } from '../../semantics/format/forwarding';
import { AnalysisError } from '../../source/errors';
import { FileSystem } from '../../source/file-system';
import type { Plan } from '../plan';

export type Question =
  | [kind: 'content', path: string]
  | [kind: 'include', searchPath: string, request: HeaderRequest, from: Header]
  | [kind: 'hosts', header: string]
  | [kind: 'uses', query: UseQuery]
  | [kind: 'forwarding', name: string, near: string];

/** A question and its answer, as JSON, on two lines. */
export type Dependency = string;

export function dependencyOf(question: Question, answer: unknown): Dependency {
  return `${JSON.stringify(question)}\n${JSON.stringify(answer ?? null)}`;
}

/** Numbers the distinct dependencies that one thread meets. */
export class DependencyList {
  private readonly ids = new Map<Dependency, number>();
  private readonly unsent: Dependency[] = [];

  idOf(dependency: Dependency): number {
    let id = this.ids.get(dependency);
    if (id === undefined) {
      this.ids.set(dependency, (id = this.ids.size));
      this.unsent.push(dependency);
    }
    return id;
  }

  /** Those that have been numbered since the last call, in order. */
  takeNew(): Dependency[] {
    return this.unsent.splice(0);
  }
}

export function digestOf(data: Uint8Array | string): string {
  return createHash('sha1').update(data).digest('base64url');
}

/** The project around the units. */
export class Surroundings {
  readonly fileSystem: FileSystem;
  private readonly resolver: IncludeResolver;
  private readonly hosts: HostFinder;
  private readonly definitions: DefinitionFinder;
  private readonly uses: UseFinder;
  private readonly present = new Set<string>();
  private readonly searchPaths = new Map<string, SearchPath>();

  constructor({ overlays, projectFiles, foreignFiles }: Plan) {
    const fileSystem = (this.fileSystem = new FileSystem(overlays));
    let own: Set<string> | undefined;
    const isOwn = (path: string): boolean => (own ??= new Set(projectFiles)).has(path);
    this.resolver = new IncludeResolver({
      fileSystem,
      index: new IncludeIndex([projectFiles, foreignFiles]),
      isOwn,
    });
    const [ownCode, foreignCode] = [projectFiles, foreignFiles].map((paths) =>
      paths.filter((path) => !isCatalogue(path)),
    );
    this.hosts = new HostFinder(ownCode, fileSystem);
    this.definitions = new DefinitionFinder([...ownCode, ...foreignCode].sort(), fileSystem);
    this.uses = new UseFinder(ownCode, fileSystem);
  }

  /** `searchPath` is a SearchPath as JSON. */
  include(searchPath: string, request: HeaderRequest, from: Header): Header | undefined {
    const parsed = this.searchPaths.get(searchPath) ?? (JSON.parse(searchPath) as SearchPath);
    this.searchPaths.set(searchPath, parsed);
    const header = this.resolver.find(parsed, request, from);
    // A listing from git's index may name a file that has been deleted.
    return header && this.exists(header.path) ? header : undefined;
  }

  private exists(path: string): boolean {
    if (!this.present.has(path) && this.fileSystem.kind(path) !== undefined) this.present.add(path);
    return this.present.has(path);
  }

  hostsOf(header: string): string[] {
    return this.hosts.hostsOf(header);
  }

  forwarding(name: string, near: string): Forwarding | undefined {
    return this.definitions.forwarding(name, near);
  }

  usesOf(query: UseQuery): Use[] | undefined {
    return this.uses.usesOf(query);
  }

  stillHolds(dependency: Dependency): boolean {
    const question = JSON.parse(dependency.slice(0, dependency.indexOf('\n'))) as Question;
    try {
      return dependencyOf(question, this.answer(question)) === dependency;
    } catch (error) {
      if (error instanceof AnalysisError) return false;
      throw error;
    }
  }

  private answer(question: Question): unknown {
    // prettier-ignore
    switch (question[0]) {
      case 'content': return digestOf(this.fileSystem.read(question[1]));
      case 'include': return this.include(question[1], question[2], question[3]);
      case 'hosts': return this.hostsOf(question[1]);
      case 'uses': return this.usesOf(question[1]);
      case 'forwarding': return this.forwarding(question[1], question[2]);
    }
  }
}
