import { decodeBase64, encodeBase64 } from '../../library/encodings/base64.ts';
import { decodeHex, encodeHex } from '../../library/encodings/hex.ts';
import { urlDecode, webDecode } from '../../library/encodings/unescape.ts';
import { urlEncode, webEncode } from '../../library/escape.ts';
import { input, output, status } from '../../table/clauses.ts';
import { type Statement, statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { leading } from './lengths.ts';

const source = { subject: input('string'), inputLength: input('number').optional() };

/** A statement that makes one string from another. */
function conversion(name: string, convert: (from: Str) => Str): Statement {
  return statement({
    name,
    clauses: { ...source, to: output('string') },
    run: (_request, args) => ({ to: convert(leading(args.subject, args.inputLength)) }),
  });
}

const hexEncoding = statement({
  name: 'encode-hex',
  clauses: { ...source, to: output('string'), prefix: input('string').optional() },
  run: (_request, args) => ({
    to: new Str((args.prefix?.text ?? '') + encodeHex(leading(args.subject, args.inputLength).text)),
  }),
});

const hexDecoding = statement({
  name: 'decode-hex',
  clauses: { ...source, to: output('string') },
  run(_request, { subject, inputLength }) {
    // A pair that begins within the length is read whole.
    const { length } = leading(subject, inputLength);
    return { to: new Str(decodeHex(subject.text.slice(0, length + (length % 2)))) };
  },
});

const urlDecoding = statement({
  name: 'decode-url',
  clauses: { ...source, status: status() },
  run(request, args) {
    const { text, badDigit } = urlDecode(leading(args.subject, args.inputLength).text);
    args.subject.overwrite(text);
    // This failure's status is positive, so nothing else would notice it.
    if (badDigit !== undefined && !args.status) {
      request.failUnchecked(`decode-url needs a hexadecimal digit at index ${badDigit}, and has no status clause`);
    }
    return { status: badDigit ?? Status.OKAY };
  },
});

const webDecoding = statement({
  name: 'decode-web',
  clauses: source,
  run: (_request, args) => args.subject.overwrite(webDecode(leading(args.subject, args.inputLength).text)),
});

export const encodingEntries = [
  conversion('encode-base64', ({ text }) => new Str(encodeBase64(text))),
  conversion('decode-base64', ({ text }) => new Str(decodeBase64(text))),
  hexEncoding,
  hexDecoding,
  conversion('encode-url', ({ text }) => new Str(urlEncode(text))),
  urlDecoding,
  conversion('encode-web', ({ text }) => new Str(webEncode(text))),
  webDecoding,
];
