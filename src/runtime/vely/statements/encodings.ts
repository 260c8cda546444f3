import { urlDecode, webDecode } from '../../library/encodings/unescape.ts';
import { escapeUtf8, unescapeUtf8 } from '../../library/encodings/utf.ts';
import { VelyStatus } from '../source/vely-header.ts';
import { borrowed } from '../table/borrowed.ts';
import {
  type Clauses,
  edited,
  flag,
  input,
  lengthOf,
  named,
  number,
  optional,
  optionalNumber,
  optionalOutput,
  optionalText,
  output,
  sizedBy,
  status,
  text,
  toggle,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';

const conversionClauses = {
  subject: sizedBy('inputLength'),
  to: output('text'),
  inputLength: optionalNumber,
  outputLength: lengthOf('to'),
};

const derivationClauses = {
  digest: optionalText,
  salt: optional(sizedBy('saltLength')),
  saltLength: optionalNumber,
  iterations: optionalNumber,
  binary: toggle,
};

const cacheClauses = { cache: flag, clearCache: optional(input<boolean>('bool')) };

function conversion(name: string, more: Clauses = {}): VelyStatement {
  return { name, clauses: { ...conversionClauses, ...more }, ...borrowed(name) };
}

function decodingInPlace(name: string, decode: (encoded: string) => string): VelyStatement {
  return statement({
    name,
    clauses: {
      subject: edited(sizedBy('inputLength')),
      inputLength: optionalNumber,
      outputLength: lengthOf('subject'),
    },
    run: (_, { subject }) => ({ subject: decode(subject) }),
  });
}

function cipher(name: string): VelyStatement {
  const clauses = { password: text, ...derivationClauses, cipher: optionalText, ...cacheClauses };
  return {
    ...conversion(name, { ...clauses, initVector: optional(input('bytes')) }),
    onlyWith: { saltLength: 'salt' },
  };
}

const matchRegex = borrowed('match-regex');
const ESCAPE_CLASS_OR_ANCHOR = /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]?|[$^]/gs;
const ANCHORS: Readonly<Record<string, string>> = { '^': '\\A', $: '\\z' };

/** In Golf `^` and `$` match at every line. In Vely they match at the ends alone, unless the pattern has `(?m)`. */
function anchoredAtEnds(pattern: string): string {
  return pattern.includes('(?m') ? pattern : pattern.replace(ESCAPE_CLASS_OR_ANCHOR, (part) => ANCHORS[part] ?? part);
}

const randomClauses = { to: output('text'), length: optionalNumber };

export const encodingStatements: VelyStatement[] = [
  ...['encode-base64', 'decode-base64', 'decode-hex', 'encode-url', 'encode-web'].map((name) => conversion(name)),
  conversion('encode-hex', { prefix: optionalText }),
  decodingInPlace('decode-url', (encoded) => urlDecode(encoded).text),
  decodingInPlace('decode-web', webDecode),
  statement({
    name: 'utf8-json',
    clauses: {
      subject: sizedBy('length'),
      to: output('text'),
      length: optionalNumber,
      status,
      errorText: optionalOutput('text'),
    },
    run(_, { subject }) {
      const { text: to, problem = '' } = escapeUtf8(subject, false);
      return { to: to ?? '', status: to?.length ?? VelyStatus.ERR_UTF8, errorText: problem };
    },
  }),
  statement({
    name: 'json-utf8',
    clauses: { subject: edited(), status, errorText: optionalOutput('text') },
    run(_, args) {
      const { text: subject, problem = '' } = unescapeUtf8(args.subject, false);
      return { subject, status: problem ? VelyStatus.ERR_UTF8 : VelyStatus.OKAY, errorText: problem };
    },
  }),
  cipher('encrypt-data'),
  cipher('decrypt-data'),
  {
    name: 'derive-key',
    clauses: {
      subject: output('text'),
      from: sizedBy('fromLength'),
      fromLength: optionalNumber,
      length: number,
      ...derivationClauses,
    },
    onlyWith: { saltLength: 'salt' },
    ...borrowed('derive-key'),
  },
  {
    name: 'hash-string',
    clauses: { subject: text, to: output('text'), binary: toggle, outputLength: lengthOf('to'), digest: optionalText },
    ...borrowed('hash-string'),
  },
  {
    name: 'random-string',
    clauses: { ...randomClauses, number: flag, binary: flag },
    atMostOne: [['number', 'binary']],
    ...borrowed('random-string'),
  },
  { name: 'random-crypto', clauses: randomClauses, ...borrowed('random-crypto') },
  {
    name: 'match-regex',
    clauses: {
      subject: text,
      in: text,
      replaceWith: optionalText,
      result: optionalOutput('text'),
      resultLength: lengthOf('result'),
      status,
      caseInsensitive: toggle,
      singleMatch: toggle,
      utf: named(toggle, 'utf8'),
      ...cacheClauses,
    },
    atLeastOne: [['replaceWith', 'status']],
    onlyWith: { replaceWith: 'result', result: 'replaceWith', resultLength: 'result' },
    ...matchRegex,
    run: (request, args, site) =>
      matchRegex.run(request, { ...args, subject: anchoredAtEnds(args.subject as string) }, site),
  },
];
