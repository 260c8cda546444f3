import { type Location, SourceError } from '../../c/errors.ts';
import { spell, type Token } from '../../c/preprocess/lexer.ts';
import { Sources } from '../../c/sources.ts';
import { translateFile } from '../../c/translate.ts';
import { Program, type Variable } from '../../c/tree.ts';
import { type CType, describe } from '../../c/types.ts';
import { CompileError } from '../../compiler/errors.ts';
import { argumentKinds, FormatError, parseFormat } from '../../library/c-printf.ts';
import type { Capability, SourceFile } from '../../program.ts';
import { decodeUtf8 } from '../../values/latin1.ts';
import { environmentOf, needsOf, readApplication } from '../compile-vely.ts';
import type { StatementUse } from '../source/reader.ts';
import { keywordsOf } from '../table/clauses.ts';
import { type TypeName, VALUE_TYPES } from '../table/value-types.ts';

/** `type` is `string`, `number`, `double` or `bool`, or else as C writes it. */
export interface NamedVariable extends Location {
  name: string;
  type: string;
}

/** What some Vely code uses and what it lacks. */
export interface VelyAnalysis {
  /** The source text of each value, by the clause's keyword or `subject`. */
  statements: (Location & { name: string; clauses: Record<string, string[]> })[];
  /** Used but never declared, each with the type that its uses demand. */
  free: NamedVariable[];
  variables: (NamedVariable & { endLine: number; scopeEndLine: number; isUnused: boolean })[];
  /** Those that take no arguments. `endLine` opens the body. */
  functions: (Location & { name: string; endLine: number })[];
  needs: Capability[];
}

/** What is tried in turn for a free variable that no clause gives a type. */
const GUESSES: readonly TypeName[] = ['number', 'text', 'strings'];
const MOST_TRIES = 20;
const FORMAT_TYPES = { integer: 'number', real: 'double', string: 'text', pointer: 'memory' } as const;

/**
 * Checks code that need not be whole. Gives nothing if its statements cannot be read. If its C has a fault, all the
 * statements are there, but only the variables and functions that come before the fault.
 */
export function analyseVely(files: readonly SourceFile[]): VelyAnalysis | undefined {
  const sources = new Sources(files);
  const read = unlessFaulty(() => readApplication(sources));
  if (!read) return undefined;
  const attempts = new Map<string, number>();
  let first: Program | undefined;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const program = new Program();
    const guessed: string[] = [];
    const typeOfFree = (name: string): string => {
      const demanded = demandedType(name, read.uses);
      if (!demanded) guessed.push(name);
      return VALUE_TYPES[demanded ?? GUESSES[attempts.get(name) ?? 0]].declaration;
    };
    const environment = { ...environmentOf(sources, {}), typeOfFree };
    if (unlessFaulty(() => read.units.map((unit) => translateFile(unit, program, environment))))
      return summarise(program, read.uses);
    first ??= program;
    const doubted = guessed.findLast((name) => (attempts.get(name) ?? 0) < GUESSES.length - 1);
    if (doubted === undefined) break;
    attempts.set(doubted, (attempts.get(doubted) ?? 0) + 1);
  }
  return summarise(first as Program, read.uses);
}

function unlessFaulty<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SourceError || error instanceof CompileError) return undefined;
    throw error;
  }
}

function formatTypes([format]: Token[][]): TypeName[] {
  try {
    return ['text', ...argumentKinds(parseFormat(spell(format))).map((kind) => FORMAT_TYPES[kind])];
  } catch (error) {
    if (error instanceof FormatError) return ['text'];
    throw error;
  }
}

/** The type of the first clause whose whole value is this name. */
function demandedType(name: string, uses: readonly StatementUse[]): TypeName | undefined {
  for (const { form, given } of uses) {
    for (const [key, { type }] of Object.entries(form.clauses)) {
      const values = given[key]?.values ?? [];
      const index = values.findIndex((value) => value.length === 1 && value[0].text === name);
      const demanded = form.hasFormat && key === 'subject' && index >= 0 ? formatTypes(values)[index] : type;
      if (index >= 0 && demanded && demanded !== 'any') return demanded;
    }
  }
  return undefined;
}

function typeName(type: CType): string {
  if (type.kind === 'integer') return type.name === 'bool' ? 'bool' : 'number';
  if (type.kind === 'real') return 'double';
  return /^char( \*|\[\d*\])$/.test(describe(type)) ? 'string' : describe(type).replace(/^struct /, '');
}

function named({ name, type, at }: Variable): NamedVariable {
  return { name, type: typeName(type), ...at };
}

function statementFact({ form, given, line }: StatementUse): VelyAnalysis['statements'][number] {
  const clauses: Record<string, string[]> = {};
  for (const [key, clause] of Object.entries(form.clauses)) {
    const texts = given[key]?.values.map((value) => decodeUtf8(spell(value)));
    if (!texts) continue;
    const isPairs = clause.kind === 'pairs';
    clauses[key === 'subject' ? key : keywordsOf(key, clause)[0]] = isPairs
      ? texts.filter((_, index) => index % 2 === 1)
      : texts;
  }
  return { name: form.name, ...line.at, clauses };
}

function summarise(program: Program, uses: readonly StatementUse[]): VelyAnalysis {
  const endOf = ({ file, line }: Location): number =>
    uses.find((use) => use.line.at.file === file && use.line.at.line === line)?.line.endLine ?? line;
  const definitions = program.functions.flatMap(({ name, definition }) => (definition ? { name, ...definition } : []));
  const locals = definitions.flatMap((definition) => definition.locals).filter(({ name }) => !name.startsWith('__'));
  return {
    statements: uses.map(statementFact),
    free: program.statics.filter(({ isFree }) => isFree).map(named),
    variables: locals.flatMap((variable) => {
      const { scopeEndLine, at, reads } = variable;
      return scopeEndLine ? { ...named(variable), endLine: endOf(at), scopeEndLine, isUnused: reads <= 0 } : [];
    }),
    functions: definitions
      .filter(({ parameters }) => parameters.length === 0)
      .map(({ name, at, body }) => ({ name, ...at, endLine: body.at.line }))
      .sort((one, other) => one.line - other.line),
    needs: needsOf(program, uses),
  };
}
