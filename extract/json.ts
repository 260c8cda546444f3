import type { Block, Example, Manual, Warning } from './model.ts';
import { allWarnings } from './warnings.ts';

export interface ExtractJson {
  format: 1;
  manual: Pick<Manual, 'name' | 'version' | 'dialect'>;
  blocks: Block[];
  examples: Example[];
  warnings: Warning[];
}

/** What `fairway extract --json` prints. */
export function extractJson(manual: Manual): ExtractJson {
  const { name, version, dialect, pages } = manual;
  return {
    format: 1,
    manual: { name, version, dialect },
    blocks: pages.flatMap((page) => page.blocks),
    examples: pages.flatMap((page) => page.examples),
    warnings: allWarnings(manual),
  };
}
