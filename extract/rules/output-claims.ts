import { isHedged } from './announcements.ts';
import { type Claim, VALUE } from './claim.ts';
import { leadingSentence, type Passage } from './outline.ts';
import { lastTargetOf, namesIn, printingStatements, statementsOf } from './source.ts';

const SUPPOSITION = new RegExp(
  String.raw`\b(?:if|when|assuming) (?:variable )?"?(\w+)"?(?: variable)? is (${VALUE})`,
  'i',
);

/** What an output block states, going by the sentence that leads into it. `address` is a URL shown just before it. */
export function outputClaim(
  output: Passage,
  code: Passage | undefined,
  address: Passage | undefined,
): Claim | undefined {
  const { block, node } = output;
  const sentence = leadingSentence(output);
  const isFenced = node.lang === 'output';
  const text = isFenced ? node.value : block.code;
  const isElided = isFenced ? /^\.\.\.$/m.test(text) : /(?:^|\s)\.\.\.(?:\s|$)/.test(text);
  const exact = !isElided && !isHedged(isFenced ? sentence.replace(/such as|looks? like/g, '') : sentence);
  const claim: Claim = { form: 'block', channel: 'stdout', text, notation: 'text', exact, line: block.line };
  const described = isFenced ? {} : { ...channelOf(sentence, code), ...supposition(sentence, code) };
  return forVariable({ ...claim, statedIn: block.id, ...described, ...requestOf(sentence, address) });
}

/** A block may give a variable's value as a C declaration. One that lists its members gives no one value. */
function forVariable(claim: Claim): Claim | undefined {
  const { variable, text } = claim;
  if (variable === undefined) return claim;
  const declared = new RegExp(`^char \\*${variable} ?= ?(".*");$`).exec(text)?.[1];
  if (declared) return { ...claim, text: declared, notation: 'literal' };
  return new RegExp(`^${variable}(?:->|\\[)`).test(text) ? undefined : claim;
}

function channelOf(sentence: string, code: Passage | undefined): Partial<Claim> {
  const file = /\bin (?:the )?(?:\w+ )?file\b(?: "?([/\w$~][^":]*[./][^":]*))?/.exec(sentence);
  if (file) return { channel: 'file', ...(file[1] && { file: file[1] }) };
  const statements = statementsOf(code?.block.code ?? '');
  const names = namesIn(statements);
  const named = /(?:value of|variable) "(\w+)"|^"(\w+)"|"(\w+)" variable/.exec(sentence)?.slice(1).find(Boolean);
  const isCreated =
    /\b(?:create|produce) (?:a |the )?string/.test(sentence) && printingStatements(statements).length === 0;
  const created = isCreated ? lastTargetOf(statements) : undefined;
  const variable = named !== undefined && names.has(named) && !SUPPOSITION.test(sentence) ? named : created;
  if (variable === undefined) return {};
  return { channel: 'variable', variable, notation: /\bliteral\b/.test(sentence) ? 'literal' : 'text' };
}

/** "If weather is "sunny", the output is". */
function supposition(sentence: string, code: Passage | undefined): Partial<Claim> {
  const [, name, value] = SUPPOSITION.exec(sentence) ?? [];
  if (name === undefined || !code?.block.code.includes(name)) return {};
  const isParameter = new RegExp(`^[ \\t]*(?:get|input)-param .*\\b${name}\\b`, 'm').test(code.block.code);
  return isParameter ? { parameters: { [name]: value.replace(/^"|"$/g, '') } } : { given: { [name]: value } };
}

function requestOf(sentence: string, address: Passage | undefined): Partial<Claim> {
  const called = /\b(?:output|result) (?:from|of) (\w+)\(\)/.exec(sentence)?.[1];
  if (!address) return called ? { request: `/${called}` } : {};
  const request = address.block.code.trim();
  const inPath = [...request.split('?')[0].matchAll(/\/([\w-]+)=([^/]*)/g)].map(([, name, value]) => [name, value]);
  const inQuery = new URLSearchParams(request.split('?')[1] ?? '');
  return { request, parameters: Object.fromEntries([...inPath, ...inQuery]) };
}
