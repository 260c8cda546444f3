import { isCFile } from '../../src/runtime/dialects/dialect.ts';
import type { BlockKind } from '../model.ts';
import { holdsStatements } from '../model.ts';
import { announcedFile } from './announcements.ts';
import { fencedFileName } from './classify.ts';
import { drivesApplication, isAddress } from './line-shapes.ts';
import type { Passage } from './outline.ts';
import { definitionsIn, referencesIn } from './source.ts';
import { readTranscript } from './transcript.ts';

export const isCode = ({ block }: Passage): boolean => holdsStatements(block);

/** The name that the page gives a block as a file. */
export function fileNameOf(passage: Passage): string | undefined {
  const { kind } = passage.block;
  const fenced = fencedFileName(passage);
  if (fenced || !['program', 'c', 'config'].includes(kind)) return fenced;
  const name = announcedFile(passage.lead?.text.slice(-600) ?? '', kind !== 'config');
  return name !== undefined && (kind === 'c') === isCFile(name) ? name : undefined;
}

/** The blocks of one example so far, and what the rules ask about them. */
class Group {
  readonly passages: Passage[] = [];
  private readonly kinds = new Set<BlockKind>();
  private readonly defined = new Set<string>();
  private readonly referenced = new Set<string>();
  /** It has shown its output or been run, so more code starts another example. */
  isFinished = false;
  hasUnnamedCode = false;

  add(passage: Passage): void {
    const { kind, code } = passage.block;
    const runs =
      kind === 'shell' && (/ -r\b|^[ \t]*\.\//m.test(code) || readTranscript(code).some((step) => step.output));
    this.passages.push(passage);
    this.kinds.add(kind);
    this.isFinished ||= kind === 'output' || runs;
    this.hasUnnamedCode ||= isCode(passage) && !fileNameOf(passage);
    if (!isCode(passage) && kind !== 'c') return;
    for (const name of definitionsIn(code)) this.defined.add(name);
    for (const name of referencesIn(code)) this.referenced.add(name);
  }

  has(...kinds: BlockKind[]): boolean {
    return kinds.some((kind) => this.kinds.has(kind));
  }

  get last(): Passage {
    return this.passages[this.passages.length - 1];
  }

  /** One calls what the other defines, and they define nothing twice. */
  isLinkedTo(code: string): boolean {
    const definitions = definitionsIn(code);
    if (definitions.some((name) => this.defined.has(name))) return false;
    return (
      definitions.some((name) => this.referenced.has(name)) ||
      [...referencesIn(code)].some((name) => this.defined.has(name))
    );
  }

  redefines(code: string): boolean {
    return definitionsIn(code).some((name) => name.startsWith('/') && this.defined.has(name));
  }
}

/** Parts a page's blocks into the runs that belong together. A block that belongs with nothing is in none. */
export function groupPassages(passages: Passage[]): Passage[][] {
  const leadsToOutput = outputsAhead(passages);
  const groups: Group[] = [];
  passages.forEach((passage, index) => {
    const open = groups.at(-1);
    if (open?.last.section === passage.section && continues(open, passage, leadsToOutput[index])) {
      open.add(passage);
    } else if (canStart(passage)) {
      const group = new Group();
      group.add(passage);
      groups.push(group);
    }
  });
  return groups.map((group) => withoutIdlePreparation(group.passages));
}

/** Commands that only prepare for code that the page then never runs: the code is better run alone. */
function withoutIdlePreparation(group: Passage[]): Passage[] {
  const start = group.findIndex(isCode);
  const isRun = group.slice(start).some(({ block }) => block.kind === 'shell' || block.kind === 'output');
  return start < 0 || isRun ? group : group.filter(({ block, node }) => block.kind !== 'shell' || node.lang);
}

/** For each block: does an output come before the next piece of code? */
function outputsAhead(passages: Passage[]): boolean[] {
  const ahead = passages.map(() => false);
  for (let index = passages.length - 2; index >= 0; index--) {
    const next = passages[index + 1];
    const isPassable = !isCode(next) && next.block.kind !== 'syntax' && ahead[index + 1];
    ahead[index] = next.section === passages[index].section && (next.block.kind === 'output' || isPassable);
  }
  return ahead;
}

function canStart(passage: Passage): boolean {
  const { kind, code } = passage.block;
  const isWholeC = kind === 'c' && definitionsIn(code).length > 0;
  const hasSteps = kind === 'shell' && readTranscript(code).length > 0;
  return isCode(passage) || hasSteps || isWholeC || fileNameOf(passage) !== undefined;
}

function continues(group: Group, passage: Passage, leadsToOutput: boolean): boolean {
  const { kind, code } = passage.block;
  if (kind === 'output') return true;
  if (kind === 'shell') return takesCommands(group, passage, leadsToOutput);
  if (isCode(passage)) return takesCode(group, passage);
  if (fileNameOf(passage)) return takesFile(group, passage, leadsToOutput);
  return leadsToOutput && isAddress(code);
}

function takesCommands(group: Group, passage: Passage, leadsToOutput: boolean): boolean {
  const isSamePart = group.last.part === passage.part;
  const { code } = passage.block;
  // Commands that make a new application, after an example has ended, prepare the next one.
  if (group.isFinished && /^[ \t]*mkdir .*\n\s*cd /m.test(code)) return false;
  if (passage.node.lang) return isSamePart || !group.isFinished;
  if (leadsToOutput) return group.has('program', 'fragment', 'shell') || drivesApplication(code);
  if (group.has('program')) return drivesApplication(code) && (isSamePart || !group.isFinished);
  return writesProgram(group.passages[0]) || (isSamePart && !group.has('fragment') && isPreparation(code));
}

/** Commands that come before the code: they make a folder, an application, a database or a file. */
const isPreparation = (code: string): boolean =>
  /^[ \t]*(?:mkdir|echo|vim?|gcc|\S+ -k|sudo \S+ -i|sudo mysql)\b/m.test(code);

export const writesProgram = ({ block }: Passage): boolean =>
  block.kind === 'shell' && /(?:>|tee) *\S{1,200}\.(?:golf|gliim|rim|vely)\b/.test(block.code);

function takesCode(group: Group, passage: Passage): boolean {
  const { code } = passage.block;
  if (group.isFinished) return false;
  // A second program that calls the same C is an example of its own.
  if (group.isLinkedTo(code)) return !(group.has('c') && group.has('program'));
  const isNamed = fileNameOf(passage) !== undefined;
  if (group.has('program', 'fragment')) {
    if (group.redefines(code) || group.last.part !== passage.part) return false;
    if (passage.node.lang) return !group.hasUnnamedCode || (isNamed && !passage.lead);
    return isNamed && !group.hasUnnamedCode && !group.has('shell');
  }
  if (passage.node.lang) return group.last.part === passage.part;
  const isPrepared = group.has('shell') ? isPreparation(group.last.block.code) : fileNameOf(group.last) !== undefined;
  return isPrepared && passage.block.kind === 'program' && !writesProgram(group.passages[0]);
}

/** A file that is not code: data, configuration or C. */
function takesFile(group: Group, passage: Passage, leadsToOutput: boolean): boolean {
  if (group.isFinished) return false;
  if (passage.node.lang) return group.last.part === passage.part;
  return fileNameOf(group.last) !== undefined || (leadsToOutput && group.has('program'));
}
