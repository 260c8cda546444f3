import { borrowed } from '../table/borrowed.ts';
import {
  flag,
  input,
  lengthOf,
  number,
  optional,
  optionalNumber,
  optionalText,
  output,
  sizedBy,
  text,
  toggle,
} from '../table/clauses.ts';
import type { VelyStatement } from '../table/statement.ts';
import { conversion } from './encodings.ts';

const derivationClauses = {
  digest: optionalText,
  salt: optional(sizedBy('saltLength')),
  saltLength: optionalNumber,
  iterations: optionalNumber,
  binary: toggle,
};

function cipher(name: string): VelyStatement {
  const clauses = { password: text, ...derivationClauses, cipher: optionalText, cache: flag };
  return {
    ...conversion(name, { ...clauses, clearCache: optional(input('bool')), initVector: optional(input('bytes')) }),
    onlyWith: { saltLength: 'salt' },
  };
}

const randomClauses = { to: output('text'), length: optionalNumber };

export const cryptoStatements: VelyStatement[] = [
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
];
