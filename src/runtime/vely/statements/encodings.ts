import { urlDecode, webDecode } from '../../library/encodings/unescape.ts';
import { escapeUtf8, unescapeUtf8 } from '../../library/encodings/utf.ts';
import { VelyStatus } from '../source/vely-header.ts';
import { borrowed } from '../table/borrowed.ts';
import {
  type Clauses,
  edited,
  lengthOf,
  optionalNumber,
  optionalOutput,
  optionalText,
  output,
  sizedBy,
  status,
} from '../table/clauses.ts';
import { statement, type VelyStatement } from '../table/statement.ts';

const conversionClauses = {
  subject: sizedBy('inputLength'),
  to: output('text'),
  inputLength: optionalNumber,
  outputLength: lengthOf('to'),
};

/** A statement that makes one string from another, as Golf's does. */
export function conversion(name: string, more: Clauses = {}): VelyStatement {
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
];
