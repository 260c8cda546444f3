import type { Block } from '../../../extract/model.ts';
import type { DialectName } from '../../runtime/dialects/dialect.ts';
import { fairwayImplementation } from '../adapters/fairway.ts';
import { languageOf, type StatementInfo } from '../languages/language.ts';
import type { Limits } from '../limits.ts';
import type { Result } from '../results.ts';
import type { PageSidecars } from '../sidecars/format.ts';
import { checkSyntaxBlock } from './check-syntax.ts';
import { type Examination, examine, type Subject } from './examine.ts';

interface ExampleJob {
  subject: Subject;
  limits: Limits;
  /** The start of the paths of its scratch folders. */
  folder: string;
}

interface SyntaxJob {
  blocks: Block[];
  page: string;
  sidecars: PageSidecars;
}

const implementation = fairwayImplementation();

/** What a worker can be asked to do. Each takes and gives plain data. */
export const JOBS = {
  examine({ subject, limits, folder }: ExampleJob): Promise<Examination> {
    let count = 0;
    return examine(subject, { implementation, limits, scratchPath: () => `${folder}-${++count}` });
  },

  checkSyntax({ blocks, page, sidecars }: SyntaxJob): Promise<Result[]> {
    return Promise.all(blocks.map((block) => checkSyntaxBlock(block, page, sidecars.errata[block.id])));
  },

  async statements(dialect: DialectName): Promise<Map<string, StatementInfo>> {
    return (await languageOf(dialect)).statements();
  },
};

export type Jobs = typeof JOBS;
