import { groupBy } from '../../../extract/collections.ts';
import { describeRun, keyOf, totalsOf } from '../results.ts';
import { failureText } from './failure-text.ts';
import type { TrackedResults, TrackedRow } from './model.ts';

/** XML cannot hold these at all, not even as references. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function escaped(text: string, special = /[&<>\r]/g): string {
  return text
    .replace(NOT_XML, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(special, (character) => `&#${character.charCodeAt(0)};`);
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escaped(String(value), /[&<>"\t\n\r]/g)}"`)
    .join(' ');
}

function counts(rows: TrackedRow[]): Record<string, number> {
  const { fail, skip } = totalsOf(rows);
  return { tests: rows.length, failures: fail, errors: 0, skipped: skip };
}

function testCase(row: TrackedRow): string {
  const { file, line, check, verdict, message = '' } = row;
  const head = `    <testcase ${attributes({ name: keyOf(row), classname: file, file, line })}`;
  if (verdict === 'pass') return `${head}/>`;
  const text = failureText(row);
  const body = {
    fail: `<failure ${attributes({ type: check, message: text.split('\n')[0] })}>${escaped(text)}</failure>`,
    skip: `<skipped ${attributes({ message })}/>`,
    erratum: `<system-out>${escaped(`Erratum: ${message}`)}</system-out>`,
  }[verdict];
  return `${head}>\n      ${body}\n    </testcase>`;
}

/** A test suite for each page. An erratum passes, with its reason as output. */
export function junitXml(results: TrackedResults): string {
  const pages = groupBy(results.results, ({ file }) => file);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributes({ name: describeRun(results), ...counts(results.results) })}>`,
    ...[...pages].flatMap(([name, rows]) => [
      `  <testsuite ${attributes({ name, ...counts(rows) })}>`,
      ...rows.map(testCase),
      '  </testsuite>',
    ]),
    '</testsuites>',
    '',
  ].join('\n');
}
