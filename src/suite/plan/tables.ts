import type { CodeFacts } from '../languages/language.ts';
import { constantText } from './paths.ts';

const KEYWORDS = new Set(
  `all and as asc between by case conflict cross current_date current_time current_timestamp default delete desc distinct do
  duplicate else end exists false from group having in inner insert into is join key left like limit not nothing null offset
  on or order outer replace returning right rowid select set then true union update using values when
  where`.split(/\s+/),
);

export interface SetupQuery {
  database: string;
  sql: string;
}

/** The SQL that makes each table which the code uses and does not make, with one row for its loops to go through. */
export function missingTables(facts: CodeFacts, usualDatabase: string): SetupQuery[] {
  const tables = new Map<string, { database: string; table: string; columns: Set<string> }>();
  const made = new Set<string>();
  for (const statement of facts.statements) {
    if (!/^run-(prepared-)?query$/.test(statement.name)) continue;
    const database = statement.clauses['@']?.[0]?.trim() ?? usualDatabase;
    const text = constantText(statement.clauses['=']?.[0] ?? '', statement, facts) ?? '';
    const sql = text.replace(/'[^']*'|%\w/g, '0');
    const created = /\bcreate\s+(?:\w+\s+)?table\s+(?:if\s+not\s+exists\s+)?(\w+)/i.exec(sql);
    if (created) made.add(created[1].toLowerCase());
    if (!/^\s*(select|insert|update|delete|replace)\b/i.test(sql)) continue;
    const names = [...sql.matchAll(/\b(?:from|into|join|^\s*update)\s+([a-z_]\w*)/gi)].map(([, name]) =>
      name.toLowerCase(),
    );
    const columns = [...sql.matchAll(/(?<!\w)[a-z_]\w*\b(?!\s*[(.])/gi)].map(([word]) => word.toLowerCase());
    for (const table of names.filter((name) => !made.has(name) && !name.startsWith('sqlite_'))) {
      const entry = tables.get(`${database}.${table}`) ?? { database, table, columns: new Set<string>() };
      tables.set(`${database}.${table}`, entry);
      for (const column of columns) if (!KEYWORDS.has(column) && !names.includes(column)) entry.columns.add(column);
    }
  }
  return [...tables.values()].flatMap(({ database, table, columns }) => {
    const names = columns.size > 0 ? [...columns] : ['id'];
    return [
      { database, sql: `create table ${table} (${names.join(', ')})` },
      { database, sql: `insert into ${table} values (${names.map(() => "'1'").join(', ')})` },
    ];
  });
}
