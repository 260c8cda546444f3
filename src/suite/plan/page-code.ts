import type { Example } from '../../../extract/model.ts';
import type { Setup } from '../sidecars/format.ts';
import { type Draft, linesOf, textsOf } from './draft.ts';
import { dropClosingProse, dropElisions, endBareQueries } from './elisions.ts';
import { WRAPPER_PATH } from './handlers.ts';

/** Writes the page's own code into the draft. Says whether it is only part of a program. */
export function placeCode(draft: Draft, example: Example, setup: Setup): boolean {
  let isElided = false;
  for (const { name, content, block } of example.files) {
    // A C program of its own is a client, and no part of the application.
    if (name.endsWith('.c') && /\bmain\s*\(/.test(content)) continue;
    const lines = linesOf(content, block);
    if (draft.isSource(name)) {
      isElided = dropElisions(lines) || isElided;
      if (dropClosingProse(lines)) draft.note('Dropped a sentence that follows the handler inside its block.');
    }
    const { firstLine } = draft.language;
    if (firstLine && draft.isSource(name) && !firstLine.isIn.test(content)) {
      lines.unshift({ text: firstLine.text });
      draft.note(`Started ${name} with this.`, firstLine.text);
    }
    draft.append(name, lines);
  }
  if (example.fragments.length > 0) {
    const lines = example.fragments.flatMap(({ code, block }) => linesOf(code, block));
    isElided = dropElisions(lines) || isElided;
    if (endBareQueries(lines)) draft.note('Ended each query that has no loop.', 'end-query');
    const ends = draft.language.missingEnds(textsOf(lines));
    draft.addHandler(WRAPPER_PATH, [...lines, ...linesOf(ends)]);
    draft.note(`Wrapped it in the handler ${WRAPPER_PATH}.`);
    if (ends.length > 0) draft.note('Ended the blocks that it leaves open.', ends.join('\n'));
  }
  if (isElided) draft.note('Dropped `...`.');
  placeSetup(draft, setup);
  return isElided || example.fragments.length > 0;
}

/** Adds a sidecar's sources, and notes those of its parts that take effect elsewhere. */
function placeSetup(draft: Draft, setup: Setup): void {
  for (const [name, content] of Object.entries(setup.sources ?? {})) {
    draft.append(name, linesOf(content));
    draft.note(`Added the source file ${name}.`, content, 'sidecar');
  }
  if (setup.commands) draft.note('Ran these commands first.', setup.commands, 'sidecar');
  for (const reason of [setup.refused, setup.stops]) if (reason) draft.note(reason, undefined, 'sidecar');
  if (setup.request) draft.note(`Asked for ${setup.request}.`, undefined, 'sidecar');
  for (const [name, value] of Object.entries(setup.environment ?? {})) draft.note(`Set ${name}.`, value, 'sidecar');
}
