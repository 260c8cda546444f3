import { DIALECTS, type DialectName } from '../../runtime/dialects/dialect.ts';
import { checkSyntax } from '../../runtime/fragments/check-syntax.ts';
import { type Declarations, declaration, filled } from './declarations.ts';
import { golfFacts, golfStatements } from './golf-facts.ts';
import type { Language } from './language.ts';
import { type BlockShape, unendedBlocks } from './unended-blocks.ts';

const BLOCKS: BlockShape[] = [
  [/^run-(prepared-)?query\b(?!.*\sno-loop\b)/s, 'end-query'],
  [/^read-line\b/, 'end-read-line'],
  [/^if-true\b/, 'end-if'],
  [/^if-(not-)?defined\b/, 'end-defined'],
  [/^start-loop\b/, 'end-loop'],
  [/^do-once\b/, 'end-do-once'],
  [/^(write-string\b|\(\()/, 'end-write-string'],
];

function declarations(hash: string, tree: string): Declarations {
  return {
    string: ['set-string $ = ?', '"some-sample-text"'],
    number: ['set-number $ = ?', '1'],
    bool: ['set-bool $ = ?', 'true'],
    double: ['set-double $ = ?', '0.5'],
    hash: [filled(hash)],
    tree: [filled(tree)],
    'tree-cursor': [`${filled(tree).replaceAll('$', '$_tree')}\nread-${tree} $_tree min-key new-cursor $`],
    fifo: [filled('fifo')],
    lifo: [filled('lifo')],
    list: [`${filled('list')}\nposition-list $ first`],
    message: [filled('message')],
    'string-array': ['new-array $\nwrite-array $ key 0 value "value"'],
    'number-array': ['new-array $ type number\nwrite-array $ key 0 value 1'],
    'bool-array': ['new-array $ type bool\nwrite-array $ key 0 value true'],
    'double-array': ['new-array $ type double\nwrite-array $ key 0 value 0.5'],
    'split-string': ['split-string "a,b,c" with "," to $'],
    json: ['set-string $_text = "{\\"key\\":1}"\njson-doc $_text to $'],
    xml: ['xml-doc "<key>1</key>" to $'],
    file: ['open-file "sample-file" file-id $ new-truncate\nwrite-file file-id $ from "some sample text"'],
    dir: ['open-dir "." dir-id $'],
    service: ['new-remote $ local "other" url-path "/other/request"'],
  };
}

/** Gliimly, Golf and RimStone. */
export function golfLanguage(name: DialectName): Language {
  const { extension, typeNames } = DIALECTS[name];
  const templates = declarations(typeNames.hash ?? 'hash', typeNames.tree ?? 'tree');
  const [printText, printNumber] = name === 'gliimly' ? ['p-out', 'p-num'] : ['print-out', 'print-out'];
  const printers: Record<string, (expression: string) => string[]> = {
    string: (expression) => [`${printText} (${expression})`],
    number: (expression) => [`${printNumber} (${expression})`],
    double: (expression) => [`print-format "%.15g", (${expression})`],
    bool: (expression) => [
      `if-true (${expression}) equal true`,
      `${printText} "true"`,
      'else-if',
      `${printText} "false"`,
      'end-if',
    ],
  };
  return {
    analyse: (files) => golfFacts(files, name),
    checkSyntax: (text, page) => checkSyntax(text, name, page),
    statements: () => golfStatements(name),
    fileOf: (path) => path.slice(1) + extension,
    handler: (path) => ({ opening: [`begin-handler ${path} public`], closing: ['end-handler'] }),
    missingEnds: (lines) => unendedBlocks(lines, BLOCKS),
    declare: (variable, value) => declaration(templates, variable, value),
    markUsed: (variable) => `unused-var ${variable}`,
    call: (path) => `call-handler "${path}"`,
    query: (database, sql) => `run-query @${database} = ${sql} no-loop`,
    print: (expression, type, opening, closing) =>
      printers[type] && [`${printText} ${opening}`, ...printers[type](expression), `${printText} ${closing}`],
    unsafeCode: /^\s*extended-mode\b/m,
  };
}
