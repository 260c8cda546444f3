import type { DialectName } from '../../src/runtime/dialects/dialect.ts';
import type { BlockKind } from '../model.ts';
import { isDialect } from '../release.ts';
import { announcesConfiguration, announcesOutput } from './announcements.ts';
import {
  definedFunction,
  hasClauseNotation,
  hasPlaceholder,
  isAddress,
  isC,
  isCommand,
  isSetting,
  isStatement,
  opensHandler,
  significantLines,
} from './line-shapes.ts';
import { leadingSentence, type Setting } from './outline.ts';

const FENCE_KINDS = new Map<string, BlockKind>([
  ['syntax', 'syntax'],
  ['output', 'output'],
  ...['sh', 'bash', 'shell', 'console', 'zsh'].map((lang) => [lang, 'shell'] as const),
  ...['ini', 'conf', 'config', 'nginx', 'apache', 'haproxy', 'toml'].map((lang) => [lang, 'config'] as const),
]);

/** No line that tells one kind from another is longer, and the patterns stay linear. */
const LONGEST_LINE = 400;

export function classify(setting: Setting, dialect: DialectName): BlockKind {
  const { node, section } = setting;
  const lang = node.lang?.toLowerCase();
  const lines = significantLines(node.value).map((line) => line.slice(0, LONGEST_LINE));
  const isInSyntax = section === 'SYNTAX' || section === 'SYNOPSIS';
  const fenced = FENCE_KINDS.get(lang ?? '');
  if (fenced) return fenced;
  if (isDialect(lang)) return isInSyntax && lines.some(hasPlaceholder) ? 'syntax' : codeKind(lines, dialect);
  if (isInSyntax) return 'syntax';
  if (lang === 'c') return dialect === 'vely' && lines.some(isStatement) ? codeKind(lines, dialect) : 'c';
  if (fencedFileName(setting)) return 'other';

  const lead = leadingSentence(setting);
  if (announcesOutput(lead) && !isSurelyCode(lines, lead) && !isAddress(node.value)) return 'output';
  return lang === undefined ? kindByContent(lines, lead, dialect) : 'other';
}

/** The name in a fence such as "golf file=greet.golf". */
export function fencedFileName({ node }: Setting): string | undefined {
  return /\b(?:file|title)=(?:"([^"]+)"|(\S+))/
    .exec(node.meta ?? '')
    ?.slice(1)
    .find(Boolean);
}

/** "This will output:" may lead into the code that does so, but "The output is" does not. */
function isSurelyCode(lines: string[], lead: string): boolean {
  if (/(?:^|\bthe )(?:output|result)\b/i.test(lead)) return lines.some(opensHandler);
  const statements = lines.filter((line) => isStatement(line) && /[\s@]/.test(line.trim()));
  return statements.length * 2 > lines.length || lines.some(opensHandler);
}

function kindByContent(lines: string[], lead: string, dialect: DialectName): BlockKind {
  if (lines.length === 0) return 'other';
  if (isCommand(lines[0])) return 'shell';
  if (isSyntax(lines)) return 'syntax';
  const isConfigurationAnnounced = announcesConfiguration(lead);
  const statements = lines.filter(isStatement).length;
  const isCode = isStatement(lines[0]) || isC(lines[0]) || statements * 2 >= lines.length || lines.some(opensHandler);
  if (statements > 0 && (isCode || lines.some(isC))) return codeKind(lines, dialect);
  if (/^\s*[{[]\s*["{]/.test(lines.slice(0, 2).join(''))) return 'other';
  if (/^\s*\.\.\. [a-z]/.test(lines[0])) return 'fragment';
  if (lines.some(isC) && !/^\s*location /.test(lines[0])) return 'c';
  if (lines.some(isCommand) && lines.every((line) => isCommand(line) || isSetting(line))) return 'shell';
  return isConfigurationAnnounced || lines.every(isSetting) || /^\[\w+\]/.test(lines[0]) ? 'config' : 'other';
}

function isSyntax(lines: string[]): boolean {
  const isGrammar =
    lines.some(hasClauseNotation) && (lines.some(hasPlaceholder) || /^[a-z -]+\[ [a-z-]+ \]/.test(lines[0]));
  return isGrammar && !lines.some(opensHandler);
}

/** In Vely a handler is a C function. */
function codeKind(lines: string[], dialect: DialectName): BlockKind {
  const isWhole = lines.some((line) => opensHandler(line) || (dialect === 'vely' && definedFunction(line)));
  return isWhole ? 'program' : 'fragment';
}
