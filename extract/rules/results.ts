import type { StatedResult } from '../model.ts';
import { commentClaims } from './comment-claims.ts';
import { isCode, writesProgram } from './group.ts';
import { isAddress } from './line-shapes.ts';
import type { Passage } from './outline.ts';
import { outputClaim } from './output-claims.ts';
import { proseClaims } from './prose-claims.ts';
import type { Prose } from './sentences.ts';
import { firstHandlerPath, statementsOf } from './source.ts';
import { readTranscript } from './transcript.ts';

/** Everything that the page says one example produces. `leads` are the paragraphs that lead into a block. */
export function statedResults(group: Passage[], leads: Set<Prose | undefined>): StatedResult[] {
  const shown = shownResults(group);
  // An author who fences an output has said what is to be checked, and the prose is then only commentary.
  if (group.some(({ node }) => node.lang === 'output')) return shown;
  const code = group.filter(isCode);
  const described = code.flatMap((passage) => describedResults(passage, code, leads));
  const hasShownOutput = shown.some(({ channel }) => channel === 'stdout');
  const results = [...shown, ...described.filter(({ channel }) => channel !== 'stdout' || !hasShownOutput)];
  const distinct = new Map<string, StatedResult>();
  for (const result of results) {
    const { channel, variable, text, afterLine, statedIn, step } = result;
    const key = JSON.stringify([channel, variable, text, afterLine, statedIn, step]);
    if (!distinct.has(key)) distinct.set(key, result);
  }
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}

/** Results in output blocks, and among the commands of a transcript. */
function shownResults(group: Passage[]): StatedResult[] {
  const results: StatedResult[] = [];
  const hasCode = group.some((passage) => isCode(passage) || writesProgram(passage));
  let producer: Passage | undefined;
  let code: Passage | undefined;
  let address: Passage | undefined;
  let step = -1;
  for (const passage of group) {
    const { id, kind, line } = passage.block;
    if (kind === 'shell') {
      producer = passage;
      for (const { output } of readTranscript(passage.block.code)) {
        step++;
        if (!output) continue;
        const exact = !output.text.includes('...');
        const stated = { text: output.text, exact, line: line + output.offset, block: id, statedIn: id, step };
        results.push({ form: 'block', channel: 'stdout', notation: 'text', ...stated });
      }
    } else if (isCode(passage) || kind === 'c') {
      producer = passage;
      code = passage;
    } else if (isAddress(passage.block.code) && kind === 'other') {
      address = passage;
    } else if (kind === 'output' && producer) {
      const claim = outputClaim(passage, code, address);
      // Commands with no program, and output that only "may look like this": an illustration, with nothing to check.
      const isIllustration = !hasCode && !claim?.exact && !passage.node.lang;
      if (claim && !isIllustration) results.push({ ...claim, block: producer.block.id, ...(step >= 0 && { step }) });
      address = undefined;
    }
  }
  return results;
}

/** Results in the prose around one block of code, and in its comments. */
function describedResults(passage: Passage, code: Passage[], leads: Set<Prose | undefined>): StatedResult[] {
  const { block } = passage;
  const isLast = passage === code.at(-1);
  // What is said after the last block may be about a variable of any of them.
  const statements = statementsOf(isLast ? code.map((each) => each.block.code).join('\n') : block.code);
  const path = firstHandlerPath(block.code);
  const request = passage !== code[0] && path ? { request: path } : {};
  const prose = proseClaims(passage, statements, leads).map(
    (claim): StatedResult => ({
      ...claim,
      ...(claim.channel === 'stdout' && request),
      block: claim.afterLine === undefined ? code[code.length - 1].block.id : block.id,
    }),
  );
  return [...prose, ...commentClaims(block).map((claim) => ({ ...claim, block: block.id }))];
}
