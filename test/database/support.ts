import { ask, loadGolf } from '../support/run-golf.ts';

/** Loads `source` with one database, `db`, and gives it to `use` as a function from a URL to the answer. */
export async function withDatabase(source, { vendor, configuration, ...options }, use) {
  const application = await loadGolf(source, { databases: [{ name: 'db', vendor, configuration }], ...options });
  try {
    return await use((url) => ask(application, url));
  } finally {
    await application.close();
  }
}

export const runOn = (database, source) => withDatabase(source, database, (request) => request('/t'));

const hexOf = (text) => Buffer.from(text, 'latin1').toString('hex').toUpperCase();

/** Stores each of `inputs` (Latin-1) with `statement` and `sql`, and gives what comes back for it. */
export function roundTrip(database, statement, sql, inputs) {
  const source = `
    get-param hex
    decode-hex hex to value
    ${statement} = "${sql}" input value output back noencode
      print-out back
    end-query`;
  return withDatabase(source, database, async (request) => {
    const answers = [];
    for (const input of inputs) {
      const { stdout, stderr } = await request(`/t?hex=${hexOf(input)}`);
      answers.push(stderr || stdout);
    }
    return answers;
  });
}

/** As Latin-1. None starts or ends with white space, since inputs are trimmed. */
export const AWKWARD_TEXT = [
  '',
  "O'Neil",
  "'; drop table t; --",
  "\\'; select 1; --",
  'back\\slash\\',
  '"quoted"',
  "? $1 '%s' $$ :name",
  'two\nlines\r\nhere',
  '*/ select 2 /*',
  Buffer.from('café ⛳ 🏌 \ufffd').toString('latin1'),
];

export const BINARY = ['a\0b', '\xff\xfe', "\xbf' or 1=1"];
