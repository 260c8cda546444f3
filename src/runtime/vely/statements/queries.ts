import { spell, tokenize } from '../../c/preprocess/lexer.ts';
import { lowerAscii } from '../../library/ascii.ts';
import { type QueryOutcome, whenReady } from '../../library/database/outcome.ts';
import { newQuerySite, type QuerySite } from '../../library/database/run-query.ts';
import { RequestError } from '../../request/errors.ts';
import { newPointerArray } from '../runtime/arrays.ts';
import { print } from '../runtime/state.ts';
import type { Writer } from '../source/writer.ts';
import {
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
import {
  blockEnd,
  GIVEN_FLAG,
  type Given,
  type GivenClause,
  statement,
  type VelyStatement,
} from '../table/statement.ts';
import { database, errorClauses, ON_ERROR, placeClauses, placeOf, send } from './database.ts';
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
const rows = input<Rows>('rows');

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
  const isPrepared = writer.form.name === QUERY ? undefined : GIVEN_FLAG;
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
  atMostOne: [ON_ERROR, ['output', 'unknownOutput']],
  lower: lowerQuery,
};

const rowNumber = statement({
  name: 'current-row',
  clauses: { rows, to: optionalOutput('number') },
  run: (request, { rows: { current }, to }) => (to ? { to: current } : print(request, String(current))),
});

export const queryStatements: VelyStatement[] = [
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
];
