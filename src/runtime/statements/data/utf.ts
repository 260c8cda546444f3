import { escapeUtf8, unescapeUtf8 } from '../../library/encodings/utf.ts';
import { flag, input, output, status } from '../../table/clauses.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { leading } from './lengths.ts';

const outcome = { status: status(), errorText: output('string').optional() };

const utfText = statement({
  name: 'utf-text',
  namesIn: { gliimly: 'utf8-text' },
  clauses: {
    subject: input('string'),
    to: output('string').optional(),
    length: input('number').optional(),
    ...outcome,
    forJson: flag().only('rimstone'),
  },
  run({ dialect, output }, args) {
    const bytes = leading(args.subject, args.length, 'length').text;
    const { text, problem } = escapeUtf8(bytes, dialect.hasLongEscapes && !args.forJson);
    if (text === undefined) return { to: Str.EMPTY, status: Status.ERR_UTF, errorText: new Str(problem), problem };
    if (!args.to) output.writeText(text);
    return { to: new Str(text), status: text.length, errorText: Str.EMPTY };
  },
});

const textUtf = statement({
  name: 'text-utf',
  namesIn: { gliimly: 'text-utf8' },
  clauses: { subject: input('string'), ...outcome },
  run({ dialect }, args) {
    const { text, problem } = unescapeUtf8(args.subject.text, dialect.hasLongEscapes);
    if (text === undefined) return { status: Status.ERR_UTF, errorText: new Str(problem), problem };
    args.subject.overwrite(text);
    return { status: Status.OKAY, errorText: Str.EMPTY };
  },
});

export const utfEntries = [utfText, textUtf];
