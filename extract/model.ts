import type { Root } from 'mdast';
import type { DialectName } from '../src/runtime/dialects/dialect.ts';

declare module 'mdast' {
  interface CodeData {
    /** The id of the `Block` that this node became. */
    blockId?: string;
  }
}

export type PageFormat = 'roff' | 'markdown' | 'text' | 'html';

export interface Manual {
  /** The product that most pages describe ("golf"), or "fairway" for our own manual. */
  name: string;
  /** "unknown" where neither the pages nor the folder's name give one. */
  version: string;
  /** The dialect of most pages. Run an example in its own dialect, not in this one. */
  dialect: DialectName;
  /** Sorted by file. */
  pages: Page[];
  /** About files that are not pages, and the manual as a whole. Each page has its own warnings too. */
  warnings: Warning[];
  licences: LicenceFile[];
}

export interface Warning {
  file: string;
  line?: number;
  message: string;
}

/** LICENSE, NOTICE and their like, which a site built from the manual must carry. */
export interface LicenceFile {
  name: string;
  text: string;
}

export interface Page {
  /** The statement or topic, such as "write-string". Saved copies of one page have the same name. */
  name: string;
  /** As found under the path that was given, with forward slashes. Unique in the manual. */
  file: string;
  /** Where it was read from; "-" for standard input. */
  path: string;
  format: PageFormat;
  title: string;
  /** Its PURPOSE section, or "". */
  purpose: string;
  /** The first word or words in brackets on its NAME line, or "". */
  topic: string;
  dialect: DialectName;
  version?: string;
  /** Sections are headings of depth 2. Each `code` node has its block's id in `data.blockId`. */
  tree: Root;
  blocks: Block[];
  examples: Example[];
  warnings: Warning[];
}

export type BlockKind = 'syntax' | 'program' | 'fragment' | 'shell' | 'output' | 'config' | 'c' | 'other';

/** Whether a block holds statements, which must build. */
export const holdsStatements = ({ kind }: Block): boolean => kind === 'program' || kind === 'fragment';

export type ResultForm = 'block' | 'prose' | 'comment';

/** A stated result as `extract --json` gives it. */
export interface Expected {
  form: ResultForm;
  text: string;
  variable?: string;
}

export interface Block {
  /** "page/digest", then "-2" where the same code comes again on the page, and "~2" in a second copy of the page. */
  id: string;
  file: string;
  /** Of its first line that is not blank, from 1. */
  line: number;
  kind: BlockKind;
  /** Without blank lines at either end, and, unless it is output, without common indentation. */
  code: string;
  dialect: DialectName;
  expected: Expected[];
}

/** Blocks that run together. Each program and fragment is in exactly one example, and no block is in two. */
export interface Example {
  /** The id of its first program or fragment, or else of its first block. */
  id: string;
  file: string;
  line: number;
  dialect: DialectName;
  /** Ids in page order, output blocks included. */
  blocks: string[];
  /** To write before anything runs. Every program is here, under a name of our making if the page gives none. */
  files: ExampleFile[];
  /** Statements outside any handler, to run in this order as the body of one. */
  fragments: Fragment[];
  /** Shell blocks in order. With none, ask the program for its first public handler. */
  steps: ShellStep[];
  /**
   * Ids of the page's other programs, fragments and C blocks, which may define what this example uses and does not
   * define: the earlier ones, nearest first, then the later programs.
   */
  context: string[];
  results: StatedResult[];
}

export interface ExampleFile {
  name: string;
  /** False where the page gives no name, so that `name` was made from the handler's path. */
  isNamedByPage: boolean;
  block: string;
  content: string;
}

export interface Fragment {
  block: string;
  code: string;
}

export interface ShellStep {
  block: string;
  /** The block's commands, without prompts and without any output shown among them. */
  script: string;
}

export type Channel = 'stdout' | 'variable' | 'exit-status' | 'file';

export interface StatedResult {
  form: ResultForm;
  channel: Channel;
  text: string;
  /**
   * How to read `text`. `text`: as it stands. `literal`: as source code, such as `GG_OKAY` or `"\x00""A"`.
   * `sequence`: values parted by ", " that the variable takes in turn, each time `afterLine` is passed.
   */
  notation: 'text' | 'literal' | 'sequence';
  /** False for a pattern: the page hedges ("may be", "similar to"), or `...` stands for text left out. */
  exact: boolean;
  variable?: string;
  /** For the `file` channel: its name, where the page gives one. */
  file?: string;
  /** The page's line that states it. */
  line: number;
  /** From 1, in an example that states several results. */
  variant?: number;
  /** The block whose `expected` holds it: the last block of code or commands before it is stated. */
  block: string;
  /** The output block that states it, for the `block` form. */
  statedIn?: string;
  /** For a value that holds at one point in `block`: just after this line of its `code`, from 1. */
  afterLine?: number;
  /** The index in `steps` of the step that prints it, or after which it holds. */
  step?: number;
  /** The request that it is stated for, as the page writes it: a path or a whole URL. */
  request?: string;
  /** Request parameters that it is stated for. */
  parameters?: Record<string, string>;
  /** Request headers that it is stated for. */
  headers?: Record<string, string>;
  /** Values that the prose supposes for variables, as source code: `"sunny"`, `42`. */
  given?: Record<string, string>;
}

export interface ExtractOptions {
  /** Overrides what the pages say. */
  dialect?: DialectName;
}

/** A page that is already in memory, such as one read from a git tag. */
export interface PageSource {
  file: string;
  bytes: Uint8Array;
}
