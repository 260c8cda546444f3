import { spell, tokenize } from '../../c/preprocess/lexer.ts';
import { lowerAscii } from '../../library/ascii.ts';
import { chooseDatabase, setErrorResponse } from '../../library/database/database.ts';
import { type QueryOutcome, type StatementPlace, whenReady } from '../../library/database/outcome.ts';
import { newQuerySite, type QuerySite } from '../../library/database/run-query.ts';
import { runTransactionStep } from '../../library/database/transactions.ts';
import { RequestError } from '../../request/errors.ts';
import { newPointerArray } from '../runtime/arrays.ts';
import { print } from '../runtime/state.ts';
import type { Writer } from '../source/writer.ts';
import {
  type Arguments,
  flag,
  input,
  list,
  named,
  names,
  number,
  optional,
  optionalOutput,
  output,
  text,
  word,
} from '../table/clauses.ts';
import { type Given, type GivenClause, statement, type VelyStatement } from '../table/statement.ts';
import { blockEnd } from './flow.ts';
import { ENCODINGS } from './output.ts';

interface Rows {
  type: 'rows';
  outcome: QueryOutcome;
  /** From 1. */
  current: number;
}

/** What the statements inside a query's loop know of it. */
interface OpenQuery {
  rows: GivenClause;
  label?: string;
  /** As its output clause names them. Without one, they have the names that the database gives. */
  columns?: string[];
}

const QUERY = 'run-query';
const database = optional(named(word, '@'));
const rows = input<Rows>('rows');
const errorClauses = {
  error: optionalOutput('text'),
  errorText: optionalOutput('text'),
  onErrorContinue: flag,
  onErrorExit: flag,
};
const atMostOne = [['onErrorContinue', 'onErrorExit']] as const;
/** What `send` adds to a statement's own clauses. */
const placeClauses = { ...errorClauses, database: text, file: text, line: number };

function placeOf(args: Arguments<typeof placeClauses>): StatementPlace {
  const onError = args.onErrorContinue ? 'continue' : args.onErrorExit ? 'exit' : undefined;
  return { database: args.database, file: args.file, line: Number(args.line), onError };
}

/** Runs `step` on the database that the statement names. Only a server has to be waited for. */
function send(writer: Writer, step: VelyStatement, given: Given): void {
  const { databases } = writer.options;
  const written = given.database && spell(given.database.values[0]);
  const chosen = databases && chooseDatabase(databases, written, (cause) => writer.fail(cause));
  const [name, file, line] = [chosen?.name ?? '', writer.at.file, writer.at.line].map((value) =>
    writer.constant(value),
  );
  writer.run(step, { ...given, database: name, file, line }, chosen?.vendor !== 'sqlite');
}

const resultClauses = {
  text: named(text, '='),
  input: optional(named(list(text), 'input', ':')),
  affectedRows: optionalOutput('number'),
  rowCount: optionalOutput('number'),
  columnCount: optionalOutput('number'),
  columnNames: optionalOutput('strings'),
  columnData: optionalOutput('strings'),
};

const query = statement({
  name: QUERY,
  clauses: { ...resultClauses, ...placeClauses, isPrepared: flag, columns: number, rows: output('rows') },
  site: (): { query?: QuerySite } => ({}),
  run(request, args, site) {
    site.query ??= newQuerySite({ ...placeOf(args), isPrepared: args.isPrepared, columns: Number(args.columns) });
    return whenReady(site.query.run(request, args.text, args.input ?? []), (outcome) => ({
      ...outcome,
      rows: { type: 'rows', outcome, current: 0 } satisfies Rows,
      columnCount: outcome.columnNames.length,
      columnNames: args.columnNames ? newPointerArray(outcome.columnNames) : undefined,
      columnData: args.columnData ? newPointerArray(outcome.cells) : undefined,
    }));
  },
});

const nextRow = statement({
  name: QUERY,
  clauses: { rows },
  run: (_, args) => ({ holds: ++args.rows.current <= args.rows.outcome.rowCount }),
});

const encodingClauses = { urlencode: flag, noencode: flag, webencode: flag };
const cellClauses = { to: optionalOutput('text'), ...encodingClauses, length: optionalOutput('number') };

const readCell = statement({
  name: 'query-result',
  clauses: { rows, column: text, position: number, ...cellClauses },
  run(request, { rows: { outcome, current }, column, position, to, urlencode, noencode }) {
    const { columnNames, cells } = outcome;
    const index =
      position >= 0 ? Number(position) : columnNames.findIndex((name) => lowerAscii(name) === lowerAscii(column));
    if (index < 0) throw new RequestError(`the query gives no column named ${column}`);
    const cell = cells[(current - 1) * columnNames.length + index];
    if (!to) print(request, ENCODINGS[urlencode ? 'url' : noencode ? 'out' : 'web'](cell));
    return { to: cell, length: cell.length };
  },
});

function lowerQuery(writer: Writer, given: Given): void {
  const columns = given.output?.values.map(spell);
  const label = (given.name ?? given.label)?.values.map(spell)[0];
  if (given.name && writer.queryNames.has(label ?? '')) writer.fail(`another query is already named ${label}`);
  if (label) writer.queryNames.add(label);
  const open: OpenQuery = { rows: writer.temporary(), label, columns };
  const isPrepared = writer.form.name === QUERY ? undefined : { values: [] };
  send(writer, query, { ...given, rows: open.rows, isPrepared, columns: writer.constant(columns?.length ?? 0) });
  if (given.noLoop) return;
  writer.open(QUERY, open);
  writer.code`while (${writer.condition(nextRow, { rows: open.rows })}) {`;
  for (const column of given.output?.defines ? (columns ?? []) : []) {
    lowerCell(writer, open, column, { to: { values: [tokenize(column, writer.at)], defines: true } });
  }
}

function lowerCell(writer: Writer, { rows, columns }: OpenQuery, column: string, given: Given): void {
  const position = columns?.indexOf(column) ?? -1;
  if (columns && position < 0) writer.fail(`the output clause of the query has no column ${column}`);
  writer.run(readCell, { ...given, rows, column: writer.constant(column), position: writer.constant(position) });
}

/** The innermost query's loop, or that of the query with this label. */
function enclosingQuery(writer: Writer, label?: string): OpenQuery {
  const queries = writer.blocks.filter(({ opener }) => opener === QUERY).map(({ data }) => data as OpenQuery);
  const found = queries.findLast((open) => label === undefined || open.label === label);
  return found ?? writer.fail(`${writer.form.name} must be inside the loop of ${label ? `query ${label}` : 'a query'}`);
}

const runQuery: VelyStatement = {
  name: QUERY,
  needs: 'database',
  clauses: {
    label: optional(named(word, '#')),
    database,
    ...resultClauses,
    output: optional(names),
    unknownOutput: flag,
    noLoop: flag,
    ...errorClauses,
    name: optional(word),
  },
  atMostOne: [...atMostOne, ['output', 'unknownOutput']],
  lower: lowerQuery,
};

const rowNumber = statement({
  name: 'current-row',
  clauses: { rows, to: optionalOutput('number') },
  run: (request, { rows: { current }, to }) => (to ? { to: current } : print(request, String(current))),
});

function transaction(step: 'begin' | 'commit' | 'rollback'): VelyStatement {
  const name = `${step}-transaction`;
  const sendStep = statement({
    name,
    clauses: { ...placeClauses, subject: optional(word) },
    run: (request, args) => runTransactionStep(request, step, placeOf(args), args.subject),
  });
  const clauses = { subject: optional(word), database, ...errorClauses };
  return {
    name,
    needs: 'database',
    clauses,
    atMostOne,
    steps: [sendStep],
    lower: (writer, given) => send(writer, sendStep, given),
  };
}

const respondToErrors = statement({
  name: 'on-error',
  clauses: { database: text, exit: flag },
  run: (request, args) => setErrorResponse(request, args.database, args.exit ? 'exit' : 'continue'),
});

export const databaseStatements: VelyStatement[] = [
  { ...runQuery, steps: [query, nextRow, readCell] },
  { ...runQuery, name: 'run-prepared-query' },
  blockEnd('end-query', QUERY),
  {
    name: 'query-result',
    clauses: { subject: optional(word), labelled: optional(named(names, '#')), ...cellClauses },
    exactlyOne: [['subject', 'labelled']],
    atMostOne: [['to', ...Object.keys(encodingClauses)]],
    lower(writer, given) {
      const [column, label] = (given.labelled ?? given.subject)?.values.map(spell).reverse() ?? [];
      lowerCell(writer, enclosingQuery(writer, label), column, given);
    },
  },
  {
    name: 'current-row',
    clauses: { to: optionalOutput('number') },
    steps: [rowNumber],
    lower: (writer, given) => writer.run(rowNumber, { ...given, rows: enclosingQuery(writer).rows }),
  },
  {
    // What no pointer reaches any more is collected, so there is nothing to do.
    name: 'delete-query',
    clauses: { subject: word, skipData: flag },
    lower(writer, { subject }) {
      const name = spell(subject?.values[0] ?? []);
      if (!writer.queryNames.has(name)) writer.fail(`no query above is named ${name}`);
    },
  },
  transaction('begin'),
  transaction('commit'),
  transaction('rollback'),
  {
    name: 'on-error',
    needs: 'database',
    clauses: { exit: flag, continue: flag, database },
    exactlyOne: [['exit', 'continue']],
    steps: [respondToErrors],
    lower: (writer, given) => send(writer, respondToErrors, given),
  },
];
