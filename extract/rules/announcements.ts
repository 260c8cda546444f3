// What the sentence before a block says that the block is.

const OUTPUT_NOUN = '(?:output|result|response|reply)s?';
const MODAL = '(?:will|would|should|may|might|could)';

const ANNOUNCES_OUTPUT = [
  // "Output:", "Expected result", "And the result is (assuming ...):", "The output from f() is"
  `^(?:(?:and|then|so|here is|here's) )?(?:(?:the|its|this|expected|sample|example|end|final) )*${OUTPUT_NOUN}(?: (?:of|from|for|in|when|with)(?: [^ ,]+){1,4})?$`,
  String.raw`\b${OUTPUT_NOUN}\b[^,]{0,60} (?:is|are|looks? like|${MODAL}(?: \w+)? (?:be|look like))(?:,? (?:as expected|as follows|now|then|this|the following|something like|similar to|like))*$`,
  `^the ${OUTPUT_NOUN} ${MODAL} look (?:something )?like this,`,
  // "which would output", "This prints:"
  `(?:^|\\b(?:this|it|which|that|and|code|program|example|above|${MODAL}) )(?:prints?|outputs?|displays?|produces?|gives?|shows?|yields?|returns?)(?: out)?(?: the| this)?(?: following| expected)?(?: ${OUTPUT_NOUN})?(?: like| such as)?(?: this)?$`,
  `\\byou(?:'ll| ${MODAL})? (?:see|get)(?: this| something like this| the following)?(?: ${OUTPUT_NOUN})?$`,
  // "The value of "x" will be:", "The above will create a string:", "which results in file ..."
  `\\b(?:value of "\\w+"|variable "\\w+"|"\\w+" variable).* (?:will|would) be\\b[^,."\\d]*$`,
  `^"\\w+" (?:will|would) be$`,
  `\\b(?:above|this) (?:will|would) (?:create|produce) (?:a |the )?string$`,
  `\\bresults in(?: file \\S.*| ${OUTPUT_NOUN})?$`,
].map((source) => new RegExp(source));

const bare = (sentence: string): string =>
  sentence
    .replace(/ ?\([^()]+\)/g, '')
    .replace(/[\s:.]{1,9}$/, '')
    .trim();

export function announcesOutput(sentence: string): boolean {
  // Patterns that ignore case take far longer to compile.
  const words = bare(sentence).toLowerCase();
  return ANNOUNCES_OUTPUT.some((pattern) => pattern.test(words));
}

export const announcesConfiguration = (sentence: string): boolean =>
  /\bconfig(?:uration)? (?:file|similar|like)|\.(?:conf|cfg|cnf|ini|service)\b|\badd (?:this|the following)\b/i.test(
    sentence,
  );

export const isHedged = (sentence: string): boolean =>
  /\b(?:may|might|could) (?:be|look)|\bsimilar to|\bsomething like|\blooks? like|\bsuch as:?$/i.test(sentence);

const SOURCE_FILE = /(?<![\w./<>-])((?:[\w-]+\/)*\w[\w-]*\.(?:golf|gliim|rim|vely|v|c|h))(?![\w/-]|\.\w)/g;

/** The name under which a paragraph says to save the block after it. */
export function announcedFile(paragraph: string, isSource: boolean): string | undefined {
  if (!isSource) return /\bfile "([\w.-]+)"|"([\w.-]+)" file\b/.exec(paragraph)?.slice(1).find(Boolean);
  const names = [...paragraph.replace(/\((?:meaning|i\.e\.)[^()]*\)/g, '').matchAll(SOURCE_FILE)];
  return names.at(-1)?.[1];
}
