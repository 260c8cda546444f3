import { createHash } from 'node:crypto';

/** Hands out the ids of one page's blocks. */
export type BlockNamer = (code: string) => string;

/** Ids that are unique in one manual. */
export class BlockIds {
  private readonly inManual = new Map<string, number>();

  forPage(pageName: string): BlockNamer {
    const onPage = new Map<string, number>();
    return (code) => {
      // Indentation, blank lines and runs of spaces are left out, as saving a page in another form changes them.
      const lines = code.trim().replace(/\s+/g, (gap) => (gap.includes('\n') ? '\n' : ' '));
      const digest = createHash('sha256').update(lines).digest('hex').slice(0, 8);
      return numbered(numbered(`${pageName}/${digest}`, '-', onPage), '~', this.inManual);
    };
  }
}

function numbered(id: string, mark: string, seen: Map<string, number>): string {
  const count = (seen.get(id) ?? 0) + 1;
  seen.set(id, count);
  return count === 1 ? id : `${id}${mark}${count}`;
}

/** The id that a block has when no other copy of its page is in the manual. Sidecars are keyed by this. */
export const originalId = (id: string): string => id.replace(/~\d+$/, '');
