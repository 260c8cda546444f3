import { BenchApplication, benchProgram, type Contender, fairway } from './contenders.ts';
import { inTurn, measure, printing, printTable, type Sample, timeAndMemory } from './measure.ts';

/** What each program of `programs/` must print. */
const PROGRAMS: Record<string, string> = {
  hash: '5888884',
  tree: '999998 1000000',
  json: '85846450',
  page: 'b67a2afc485a5b91aff3d4e72a0d4ac0bf4439722e3dbdf9999ce4141abdebc4',
  calls: '90000000',
  sieve: '1857859',
  sqlite: '1688895',
};

/** `others/` shows whether tuning serves more than those. Its results are Golf 601's. */
const OTHERS: Record<string, string> = {
  generator: '495012852',
  wrapping: '1958858694531451911',
  collatz: '448',
  recursion: '5702887',
  matrix: '8687',
  scan: '8999990',
  strings: '3490184',
  counts: '5003',
  paths: '-121',
  queue: '11777792',
  encodings: '14588895',
  regex: '10088895',
  xml: '11955720',
  cipher: '3200000',
  records: '2500000',
};

/** By folder. */
export const PROGRAM_SETS: Record<string, Record<string, string>> = { programs: PROGRAMS, others: OTHERS };

export function benchPrograms(contenders: Contender[], runs: number, set: string, names: string[]): void {
  const sources = Object.fromEntries(names.map((name) => [name, benchProgram(name, set)]));
  const applications = contenders.map((contender) => new BenchApplication(contender, sources));
  const results = names.map((name) => {
    const scripts = applications.map((application) => application.script(`/${name}`));
    return inTurn(
      scripts.map((script) => () => printing(PROGRAM_SETS[set][name], measure(script))),
      runs,
    );
  });
  const originals = contenders.slice(1);
  const ratios = results.map(([ours, ...theirs]) => theirs.map(({ seconds }) => ours.seconds / seconds));
  const means = originals.map((_, i) => ratios.reduce((product, row) => product * row[i], 1) ** (1 / names.length));
  const fixed = (ratio: number): string => ratio.toFixed(2);
  printTable(`bench/${set}, start-up included`, [
    ['program', ...contenders.map(({ name }) => name), ...originals.map(({ name }) => `time / ${name}'s`)],
    ...names.map((name, i) => [name, ...results[i].map(timeAndMemory), ...ratios[i].map(fixed)]),
    ['geometric mean', ...contenders.map(() => ''), ...means.map(fixed)],
  ]);
}

export function benchEditing(contenders: Contender[], runs: number): void {
  let edits = 0;
  const handler = (): string => `%% /edit public\n    @edit ${++edits}\n%%\n`;
  const trials = contenders.map((contender, index) => {
    const application = new BenchApplication(contender, { edit: handler() });
    const buildAndRun = (): Sample => {
      const built = application.build();
      const ran = application.builder('-r', '--req=/edit', '--exec', '--silent-header');
      return { ...ran, seconds: built.seconds + ran.seconds };
    };
    return (): Sample => {
      application.write('edit', handler());
      const sample = index === 0 ? measure(application.command(...fairway('run', 'edit.golf'))) : buildAndRun();
      return printing(`edit ${edits}`, sample);
    };
  });
  const samples = inTurn(trials, runs);
  printTable('Edit a handler, build, run', [
    ['implementation', 'time', "times Fairway's"],
    ...samples.map(({ seconds }, i) => [
      contenders[i].name,
      `${seconds.toFixed(2)} s`,
      (seconds / samples[0].seconds).toFixed(1),
    ]),
  ]);
}
