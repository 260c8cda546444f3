import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fairway } from './contenders.ts';
import { inTurn, measure, printing, printTable, type Sample, scratchFolder, timeAndMemory } from './measure.ts';

function times(count: number, text: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => text(index)).join('\n');
}

function manualOf(pages: number, ...command: string[]): () => Sample {
  const folder = scratchFolder();
  const example = (n: number): string =>
    `An example:\n\n\`\`\`golf\nprint-out ${n} * 2\n\`\`\`\n\nOutput:\n\n\`\`\`output\n${n * 2}\n\`\`\`\n`;
  for (let page = 0; page < pages; page++) {
    writeFileSync(join(folder, `page-${page}.md`), `# page-${page}\n\n${times(3, (n) => example(page * 3 + n))}`);
  }
  return () => measure({ args: fairway(...command, folder) });
}

function program(source: string, expected: number): () => Sample {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'scale.golf'), source);
  const env = { ...process.env, FAIRWAY_HOME: folder };
  return () => printing(`${expected}`, measure({ args: fairway('run', 'scale.golf'), cwd: folder, env }));
}

function sourceLines(lines: number): () => Sample {
  const step = (n: number): string =>
    `%% /h${n}\nget-param n type number\n${'set-number n = n + 1\n'.repeat(46)}set-param n\n%%`;
  const calls = times(lines / 50, (n) => `call-handler "/h${n}"`);
  const main = `%% /main public\nset-param n = 0\n${calls}\nget-param n type number\nprint-out n\n%%\n`;
  return program(main + times(lines / 50, step), (lines / 50) * 46);
}

function jsonValues(count: number): () => Sample {
  const source = `write-string text
    @{"rows":[
    start-loop repeat ${count - 1} use i
    @{"name":"row <<print-out i>>"},
    end-loop
    @0]}
    end-write-string
    json-doc text to doc
    start-loop use read start-with 0
    read-json doc key k value v type t next
    unused-var k, v
    if-true t equal GG_JSON_TYPE_NONE
    break-loop
    end-if
    end-loop
    print-out read`;
  return program(source, count);
}

function keys(container: 'hash' | 'tree', count: number): () => Sample {
  const source = `new-${container} c
    start-loop repeat ${count} use i
    number-string i * 7919 % 2000003 to k
    write-${container} c key k value k
    end-loop
    get-${container} c ${container === 'hash' ? 'length' : 'count'} n
    print-out n`;
  return program(source, count);
}

const WORKLOADS: [name: string, size: number, prepare: (size: number) => () => Sample][] = [
  ['pages, tested', 200, (pages) => manualOf(pages, 'test')],
  ['pages, as a site', 200, (pages) => manualOf(pages, 'site', '--out', scratchFolder())],
  ['source lines', 10_000, sourceLines],
  ['JSON values', 300_000, jsonValues],
  ['hash keys', 200_000, (count) => keys('hash', count)],
  ['tree keys', 200_000, (count) => keys('tree', count)],
];

export function benchScaling(runs: number): void {
  const rows = WORKLOADS.map(([name, size, prepare]) => {
    const [small, large] = inTurn([prepare(size), prepare(size * 10)], runs);
    const growth = [large.seconds / small.seconds, large.megabytes / small.megabytes].map((ratio) => ratio.toFixed(1));
    return [`${size} ${name}`, timeAndMemory(small), timeAndMemory(large), ...growth];
  });
  printTable('Ten times the input', [['input', 'once', 'ten times', 'time grows by', 'memory grows by'], ...rows]);
}
