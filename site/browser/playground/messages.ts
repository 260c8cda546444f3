import type { DialectName } from '../../../src/runtime/dialects/dialect.ts';
import type { Lexicon } from '../../highlight/tokens.ts';
import type { Project } from './project.ts';

/** An error at a place in a source file. Lines and columns count from 1; columns are bytes. */
export interface Problem {
  file: string;
  line: number;
  column?: number;
  message: string;
}

export interface Ending {
  state: 'built' | 'unbuilt' | 'finished' | 'stopped' | 'timed-out' | 'flooded' | 'cancelled';
  exitStatus?: number;
  problem?: Problem;
}

export type Lexicons = Record<DialectName, Lexicon>;

export interface Task {
  action: 'check' | 'run';
  project: Project;
}

export interface Printed {
  stream: 'output' | 'errors';
  text: string;
}

/** What the worker says: its words once it has loaded, then for each task what is printed and how it ends. */
export type Reply = { lexicons: Lexicons } | Printed | Ending;

export const TIME_LIMIT_SECONDS = 5;
export const OUTPUT_LIMIT_BYTES = 1 << 20;
