import { analyseVely } from '../../runtime/vely/fragments/analyse.ts';
import { checkVelySyntax } from '../../runtime/vely/fragments/check-syntax.ts';
import { functionNameOf } from '../../runtime/vely/runtime/url.ts';
import { VELY_STATEMENTS, velyKeywords } from '../../runtime/vely/table/table.ts';
import type { RunFile } from '../results.ts';
import { type Declarations, declaration, filled } from './declarations.ts';
import type { CodeFacts, Language, Place, StatementInfo } from './language.ts';
import { type BlockShape, unendedBlocks } from './unended-blocks.ts';

const DECLARATIONS: Declarations = {
  string: ['copy-string ? to define $', '"some-sample-text"'],
  number: ['num $ = ?;', '1'],
  bool: ['bool $ = ?;', 'true'],
  double: ['dbl $ = ?;', '0.5'],
  'void *': ['new-mem define $ size 64 init'],
  'char **': ['char **$ = NULL;'],
  'vely_hash *': [filled('hash', 'new-hash define $ size 10')],
  'vely_fifo *': [filled('fifo', 'new-fifo define $')],
  'vely_json *': ['char $_text[] = "{\\"key\\":1}";\nnew-json define $ from $_text'],
  'vely_file *': ['open-file "sample-file" file-id define $ new-truncate'],
  'vely_split_str *': ['char $_text[] = "a,b,c";\nsplit-string $_text with "," to define $'],
};

const PRINTERS: Record<string, (expression: string) => string> = {
  string: (expression) => `p-out (${expression})`,
  number: (expression) => `p-num (${expression})`,
  double: (expression) => `p-dbl (${expression})`,
  bool: (expression) => `p-out ((${expression}) ? "true" : "false")`,
};

/** Joins the type of binary data to the variable that holds its length. */
const OF_LENGTH = ' of length ';

const BLOCKS: BlockShape[] = [
  [/^run-(prepared-)?query\b(?!.*\sno-loop\b)/s, 'end-query'],
  [/^read-line\b/, 'end-read-line'],
  [/^if-task\b/, 'end-task'],
  [/^if-string\b/, 'end-if'],
  [/^(write-string\b|\(\(\s)/, 'end-write-string'],
];

const sendsHeader = (line: string): boolean => /^\s*(out-header|send-file)\b/.test(line);

/** Vely: C with statements inside. */
export function velyLanguage(): Language {
  return {
    analyse: velyFacts,
    checkSyntax: checkVelySyntax,
    statements: velyStatements,
    firstLine: { text: '#include "vely.h"', isIn: /^\s*#\s*include\s*["<]vely\.h/m },
    fileOf: (path) => `${functionNameOf(path)}.vely`,
    handler: (path, body: string[] = []) => ({
      opening: [
        '#include "vely.h"',
        `request-handler ${path}`,
        ...(body.some(sendsHeader) ? [] : ['out-header default']),
      ],
      closing: ['end-request-handler'],
    }),
    missingEnds: (lines) => unendedBlocks(lines, BLOCKS),
    declare: (variable, value) => declaration(DECLARATIONS, variable, value),
    markUsed: (name) => `unused-var ${name}`,
    call: (path) => `void ${functionNameOf(path)}();\n${functionNameOf(path)}();`,
    query: (database, sql) => `run-query @${database} = ${sql} no-loop`,
    print(expression, type, opening, closing) {
      const [kind, length] = type.split(OF_LENGTH);
      const clause = length ? ` length (${length})` : '';
      // The original miscounts a bare literal that has octal escapes.
      const [before, after] = [opening, closing].map((mark) => `pf-out "%s", ${mark}`);
      return PRINTERS[kind] && [before, PRINTERS[kind](expression) + clause, after];
    },
    unsafeCode: /\b(system|popen|exec[lv]\w*|fork|kill|f?open|socket|unlink|remove|rename|mkdir|syscall|asm)\s*\(/,
  };
}

function velyFacts(files: RunFile[]): CodeFacts | undefined {
  const analysis = analyseVely(files.map(({ name, content }) => ({ path: name, content })));
  if (!analysis) return undefined;
  const { statements, functions } = analysis;
  const named = statements.flatMap(({ clauses }) => clauses['@'] ?? clauses['db-vendor'] ?? []);
  const opensHandler = ({ file, line }: Place): boolean =>
    statements.some((found) => found.file === file && found.line === line && /^(request-handler|%%)$/.test(found.name));
  // A plain function is shown for what it prints, and leaves the header to its caller.
  const needsHeader = (place: Place): boolean =>
    !opensHandler(place) &&
    !statements.some(({ name, file }) => sendsHeader(name) && [place.file, '_before.vely'].includes(file));
  const lengthOf = (name: string): string | undefined =>
    statements.find(({ clauses }) => clauses.to?.[0] === name)?.clauses['output-length']?.[0];
  return {
    ...analysis,
    variables: analysis.variables.map((variable) => {
      const length = lengthOf(variable.name);
      return length ? { ...variable, type: variable.type + OF_LENGTH + length } : variable;
    }),
    handlers: functions
      .filter(({ name, ...place }) => !name.startsWith('_') && (place.file === `${name}.vely` || opensHandler(place)))
      .map(({ name, ...place }) => ({
        ...place,
        path: `/${name}`,
        isPublic: true,
        lacks: needsHeader(place) ? 'out-header default' : undefined,
      })),
    calledHandlers: [],
    databases: [...new Set(named)],
  };
}

function velyStatements(): Map<string, StatementInfo> {
  const current = VELY_STATEMENTS.filter(({ isOld, name }) => !isOld && /^[a-z]/.test(name));
  return new Map(
    current.map(({ name }) => [
      name,
      { title: name, clauses: velyKeywords(name).filter((word) => !/^([#:]|format$)/.test(word)) },
    ]),
  );
}
