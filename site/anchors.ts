/** A block's permanent place on its page: it lasts as long as the block's id does. */
export function anchorOf(blockId: string): string {
  return `ex-${blockId.slice(blockId.lastIndexOf('/') + 1)}`;
}
