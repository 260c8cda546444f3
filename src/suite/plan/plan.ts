import type { Block, Example, StatedResult } from '../../../extract/model.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import type { Language } from '../languages/language.ts';
import type { Addition, RunFile, RunRequest } from '../results.ts';
import type { Setup } from '../sidecars/format.ts';

export interface PlanInput {
  example: Example;
  language: Language;
  /** The page's other blocks, nearest first. */
  context: Block[];
  setup: Setup;
  /** The indexes of the stated results that this plan is for. They suppose the same values. */
  results: number[];
  /** Whether to make up the files, tables and hosts that it seems to expect. */
  supplies: boolean;
}

export type Action = { kind: 'script'; script: string } | { kind: 'request'; request: RunRequest };

/** Where to look for one stated result. */
export interface Observation {
  /** Its index among the example's results. */
  index: number;
  result: StatedResult;
  /** The actions that it may be the output of: the last alone, or all together. */
  actions: number[];
  /** The type of the variable that it is stated for. */
  type?: string;
  /** Why it cannot be seen, if it cannot. */
  obstacle?: string;
}

/** One way to run an example, the same on every implementation. It is plain data. */
export interface Plan {
  dialect: DialectName;
  /** With the code that prints variables' values. */
  files: RunFile[];
  /** Without it. */
  shownFiles: RunFile[];
  /** False where the page shows only commands, configuration or C. */
  hasOwnCode: boolean;
  /** The statements of the page's own code, and each "statement clause". */
  uses: string[];
  homeFiles: RunFile[];
  databases: string[];
  /** Asked for once, after the build: it makes the tables. */
  setupRequest?: RunRequest;
  environment: Record<string, string>;
  actions: Action[];
  observations: Observation[];
  usesFixtures: boolean;
  additions: Addition[];
  /** Whether it has inputs that the page does not show, so that an error may be the fault of our guess at them. */
  restsOnGuesses: boolean;
  /** The page shows it as code that does not build, or that stops its request. */
  meantTo?: 'be refused' | 'stop';
  /** Whether what it prints depends on the time, the process or chance. */
  varies: boolean;
  /** Why one of the page's shell blocks or servers was left out, if one was. */
  omission?: string;
  /** Why it cannot run in a browser, as words that follow "it needs". */
  needs?: string;
}
