import type { Block, Example } from '../../../extract/model.ts';
import type { Correction } from '../results.ts';
import type { Edit } from './format.ts';

const GAP = '…';

/** The text with one edit made, or nothing if the edit does not fit it. */
export function edited(text: string, { from, to, nth = 1 }: Edit): string | undefined {
  const source = from
    .replace(/[.*+?()[\]{}|\\]|(?<!^)\^|\$(?!$)/g, '\\$&')
    .replace(/^\^/, '^[ \\t]*')
    .replace(/ +(?!\\t\])/g, '\\s+')
    .replaceAll(GAP, '(.*?)');
  const matches = [...text.matchAll(new RegExp(source, 'gm'))];
  const chosen = nth === 'all' ? matches : matches.slice(nth - 1, nth);
  if (chosen.length === 0) return undefined;
  return chosen.reduceRight((result, match) => {
    const gaps = match.slice(1);
    const indent = from.startsWith('^') ? /^[ \t]*/.exec(match[0])?.[0] : '';
    const replacement = indent + to.replaceAll(GAP, () => gaps.shift() ?? '');
    return result.slice(0, match.index) + replacement + result.slice(match.index + match[0].length);
  }, text);
}

export interface EditedExample {
  example: Example;
  corrections: Correction[];
}

/** One of the texts that an example runs. */
interface Place {
  block: string;
  get(): string;
  set(text: string): void;
}

function placeOf<Field extends string>(part: Record<Field | 'block', string>, field: Field): Place {
  return { block: part.block, get: () => part[field], set: (text) => Object.assign(part, { [field]: text }) };
}

/** In page order. */
function placesIn({ blocks, files, fragments, steps }: Example): Place[] {
  return [
    ...files.map((file) => placeOf(file, 'content')),
    ...fragments.map((fragment) => placeOf(fragment, 'code')),
    ...steps.map((step) => placeOf(step, 'script')),
  ].sort((one, other) => blocks.indexOf(one.block) - blocks.indexOf(other.block));
}

/** A copy of the example with the edits made, or nothing if one of them does not fit. */
export function editExample(original: Example, blocks: Block[], edits: Edit[]): EditedExample | undefined {
  const example = structuredClone(original);
  const corrections = new Map<unknown, Correction>();
  const places = placesIn(example);

  const editResult = (edit: Edit): boolean =>
    example.results.some((result) => {
      const after = edited(result.text, edit);
      if (after === undefined) return false;
      const line = blocks.find(({ id }) => id === result.statedIn)?.line ?? result.line;
      const before = corrections.get(result)?.before ?? result.text;
      corrections.set(result, { target: 'result', block: result.statedIn ?? result.block, line, before, after });
      result.text = after;
      return true;
    });

  const editPath = (edit: Edit): boolean =>
    example.results.some((result) => {
      const { file: before = '', block, line } = result;
      const after = edited(before, edit);
      if (after === undefined) return false;
      corrections.set(before, { target: 'result', block, line, before, after });
      result.file = after;
      return true;
    });

  const editCode = (edit: Edit): boolean =>
    places.some((place) => {
      const after = edit.in === undefined || place.block.startsWith(edit.in) ? edited(place.get(), edit) : undefined;
      const block = blocks.find(({ id }) => id === place.block);
      if (after === undefined || !block) return false;
      const shown = edited(corrections.get(block)?.after ?? block.code, edit) ?? after;
      corrections.set(block, { target: 'code', block: block.id, line: block.line, before: block.code, after: shown });
      place.set(after);
      return true;
    });

  const allFit = edits.every((edit) => {
    if (edit.in === 'path') return editPath(edit);
    return edit.in === 'result' ? editResult(edit) : editCode(edit);
  });
  return allFit ? { example, corrections: [...corrections.values()] } : undefined;
}
