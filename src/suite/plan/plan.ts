import type { Dialect, StatedResult } from '../../../extract/model.ts';
import type { Addition, RunFile, RunRequest } from '../results.ts';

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
  dialect: Dialect;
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
  /** A comment in it says that it does not build. */
  isMeantNotToBuild: boolean;
  /** Whether what it prints depends on the time, the process or chance. */
  varies: boolean;
  /** Why one of the page's shell blocks was left out, if one was. */
  omission?: string;
  /** Why it cannot run in a browser, as words that follow "it needs". */
  needs?: string;
}
