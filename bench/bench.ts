import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { findContenders } from './harness/contenders.ts';
import { benchEditing, benchPrograms, PROGRAM_SETS } from './harness/programs.ts';
import { benchScaling } from './harness/scaling.ts';
import { benchServices } from './harness/services.ts';
import { benchSuite } from './harness/suite.ts';

// npm run bench -- [PART...] [--runs N] [--manual DIR] [--suite-on-original]. docs/performance.md has the method.

const SETS = Object.entries(PROGRAM_SETS).map(([set, results]) => ({ set, programs: Object.keys(results) }));
const PARTS = [...SETS.flatMap(({ set, programs }) => [set, ...programs]), 'edit', 'kv', 'suite', 'scaling'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    manual: { type: 'string', default: 'specs' },
    'suite-on-original': { type: 'boolean', default: false },
  },
});
const runs = Number(values.runs);
if (!(runs >= 1) || positionals.some((part) => !PARTS.includes(part))) {
  console.error(`Give a number of runs from 1, and parts from: ${PARTS.join(', ')}`);
  process.exit(2);
}
const wants = (part: string): boolean => positionals.length === 0 || positionals.includes(part);

const contenders = findContenders();
const names = contenders.map(({ name }) => name).join(', ');
console.log(`${names}; medians of ${runs} runs; Node ${process.version}; ${cpus().length} x ${cpus()[0]?.model}`);

for (const { set, programs } of SETS) {
  const wanted = programs.filter((name) => wants(set) || wants(name));
  if (wanted.length > 0) benchPrograms(contenders, runs, set, wanted);
}
if (wants('edit')) benchEditing(contenders, runs);
if (wants('kv')) await benchServices(contenders, runs);
if (wants('suite')) benchSuite(contenders, runs, values.manual, values['suite-on-original']);
if (wants('scaling')) benchScaling(runs);
