import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { DIALECTS, type Dialect } from '../../src/runtime/dialects/dialect.ts';
import { executablePath } from '../../src/runtime/host/node/installation.ts';
import { findProgram } from './machine.ts';
import { type Command, measure, type Sample, scratchFolder } from './measure.ts';

/** An implementation, reached through its builder and manager on `env.PATH`. */
export interface Contender {
  name: string;
  dialect: Dialect;
  env: NodeJS.ProcessEnv;
  buildFlags: string[];
}

export function fairway(...args: string[]): string[] {
  return [process.execPath, executablePath(), ...args];
}

/** Fairway first, then whichever originals are on PATH. */
export function findContenders(): Contender[] {
  const commands = scratchFolder();
  measure({ args: fairway('link', commands) });
  const env = { ...process.env, PATH: commands + delimiter + process.env.PATH, FAIRWAY_HOME: scratchFolder() };
  const originals = [DIALECTS.golf, DIALECTS.rimstone].filter(({ builder }) => {
    const path = findProgram(builder);
    return path && !readFileSync(path, 'latin1').includes('fairway.cjs');
  });
  return [
    { name: 'Fairway', dialect: DIALECTS.golf, env, buildFlags: [] },
    ...originals.map((dialect) => ({
      name: dialect.title,
      dialect,
      env: process.env,
      buildFlags: dialect.name === 'rimstone' ? ['--release'] : [],
    })),
  ];
}

/** Golf sources as an application of one contender. */
export class BenchApplication {
  readonly name = `bench${randomBytes(4).toString('hex')}`;
  readonly folder = scratchFolder();

  constructor(
    readonly contender: Contender,
    sources: Record<string, string>,
  ) {
    for (const [stem, source] of Object.entries(sources)) this.write(stem, source);
    writeFileSync(join(this.folder, 'db'), join(this.folder, 'bench.sqlite'));
    this.builder('-k', this.name);
    this.build();
  }

  write(stem: string, source: string): void {
    const { extension, constantPrefix } = this.contender.dialect;
    writeFileSync(join(this.folder, stem + extension), source.replaceAll('GG_', constantPrefix));
  }

  command(...args: string[]): Command {
    return { args, cwd: this.folder, env: this.contender.env };
  }

  builder(...args: string[]): Sample {
    return measure(this.command(this.contender.dialect.builder, ...args));
  }

  build(): Sample {
    return this.builder('-q', '--db=sqlite:db', ...this.contender.buildFlags);
  }

  /** The script that the builder prints for a request, so that the builder's own start is not timed. */
  script(path: string): Command {
    return this.command('bash', '-c', this.builder('-r', `--req=${path}`, '--silent-header').stdout);
  }
}

export function benchProgram(name: string, set = 'programs'): string {
  return readFileSync(join(import.meta.dirname, '..', set, `${name}.golf`), 'utf8');
}
