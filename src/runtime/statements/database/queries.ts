import { newQuerySite, type QueryPlace } from '../../library/database/run-query.ts';
import { urlEncode, webEncode } from '../../library/escape.ts';
import { flag, input, items, list, output } from '../../table/clauses.ts';
import type { Code, Emitter, Operands } from '../../table/emitter.ts';
import { blockPart, type Statement, statement } from '../../table/statement.ts';
import { commonClauses, emitOutcome, ON_ERROR, placeOf } from './common.ts';

const columnClauses = {
  subject: output('string').inBlock(),
  noencode: flag(),
  // The manual gives the first spelling, and the original takes only the second.
  urlencode: flag().named('urlencode', 'url-encode'),
  webencode: flag().named('webencode', 'web-encode'),
};

const queryClauses = {
  ...commonClauses,
  text: input('string').named('='),
  input: list('string').named('input', ':').optional(),
  output: items(columnClauses, { atMostOne: [['noencode', 'urlencode', 'webencode']] }).optional(),
  noLoop: flag(),
  affectedRows: output('number').optional(),
  rowCount: output('number').optional(),
};

/** The number of the current row. Each loop declares its own, so the name always means the innermost. */
const ROW: Code = 'queryRow';

function emitRowLoop(emitter: Emitter, outcome: Code, columns: Operands<typeof columnClauses>[]): void {
  // A query that names no column reads no row.
  const rowCount = columns.length > 0 ? `${outcome}.rowCount` : '0';
  emitter.write(`for (let ${ROW} = 1; ${ROW} <= ${rowCount}; ${ROW}++) {`);
  for (const [index, column] of columns.entries()) {
    const cell = `${outcome}.cells[(${ROW} - 1) * ${outcome}.columnNames.length + ${index}]`;
    const encoded = column.noencode ? cell : emitter.call(column.urlencode ? urlEncode : webEncode, cell);
    emitter.write(`${column.subject.code} = ${emitter.newString(encoded)};`);
  }
  emitter.body();
  emitter.write('}');
}

function queryStatement(name: string, isPrepared: boolean): Statement {
  return statement({
    name,
    clauses: queryClauses,
    atMostOne: [ON_ERROR],
    onlyWith: { rowCount: 'output' },
    block: { end: 'end-query', isLoop: true, unless: 'noLoop' },
    needs: 'database',
    library: { newQuerySite, urlEncode, webEncode },
    emit(emitter, operands) {
      const columns = operands.output ?? [];
      const place: QueryPlace = {
        ...placeOf(emitter, operands),
        isPrepared,
        columns: columns.length,
        isUncounted: !operands.affectedRows,
      };
      const site = emitter.persistent(emitter.call(newQuerySite, emitter.constant(place)));
      const inputs = (operands.input ?? []).map(({ text }) => text).join(', ');
      const outcome = emitOutcome(emitter, operands, `${site}.run(request, ${operands.text.text}, [${inputs}])`);
      if (operands.affectedRows) emitter.write(`${operands.affectedRows.code} = ${outcome}.affectedRows;`);
      if (operands.rowCount) emitter.write(`${operands.rowCount.code} = ${outcome}.rowCount;`);
      if (!operands.noLoop) emitRowLoop(emitter, outcome, columns);
    },
  });
}

const currentRow = statement({
  name: 'current-row',
  clauses: { to: output('number').optional() },
  needsBlock: 'end-query',
  emit(emitter, { to }) {
    emitter.write(to ? `${to.code} = ${ROW};` : `output.writeNumber(${ROW});`);
  },
});

export const queryEntries = [
  queryStatement('run-query', false),
  queryStatement('run-prepared-query', true),
  blockPart('end-query'),
  currentRow,
];
