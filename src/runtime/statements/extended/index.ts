import { input, items, keyword, output, word } from '../../table/clauses.ts';
import type { Code, Operand } from '../../table/emitter.ts';
import { statement, type TableEntry } from '../../table/statement.ts';
import { SCALAR_TYPES, type ScalarType } from '../../values/types.ts';

/** One call-extended, for which the C front end writes a function. */
export interface ExtendedCall {
  name: string;
  file: string;
  line: number;
  args: { type: ScalarType; isReference: boolean }[];
}

declare module '../../program.ts' {
  interface BuildOptions {
    /** `compile` collects the calls into C here, and says whether any of them can wait. */
    extension?: { calls: ExtendedCall[]; waits: boolean };
  }
}

/** What the code that `compile` puts before a program calls the function that runs its C. */
export const CALL_INTO_C: Code = 'callIntoC';

export const extendedMode = statement({ name: 'extended-mode', clauses: {}, allowedAtTop: true });

/** A macro can assign to a variable that is passed with no `&`. */
function isVariable({ code, constant }: Operand): boolean {
  return constant === undefined && /^[A-Za-z_$][\w$]*$/.test(code);
}

const callExtended = statement({
  name: 'call-extended',
  needs: 'c',
  clauses: {
    subject: word(),
    args: items(
      { subject: input(SCALAR_TYPES).optional(), reference: output(SCALAR_TYPES).existing().named('&').optional() },
      { atMostOne: [['subject', 'reference']] },
    ).named('('),
    end: keyword().named(')'),
  },
  emit(emitter, { subject: name, args }) {
    const { calls = [], waits = false } = emitter.options.extension ?? {};
    const given = args.flatMap(({ subject, reference }) => {
      if (reference) return { type: reference.type, code: reference.code, isReference: true, isSet: true };
      return subject ? { type: subject.type, code: subject.code, isReference: false, isSet: isVariable(subject) } : [];
    });
    if (!/^[A-Za-z_]\w*$/.test(name)) emitter.fail(`"${name}" cannot name a C function`);
    if (given.length < args.length && args.length > 1) emitter.fail('an argument is missing');
    const described = given.map(({ type, isReference }) => ({ type: type as ScalarType, isReference }));
    const index = calls.push({ name, file: emitter.file, line: emitter.line, args: described }) - 1;
    const call = `${CALL_INTO_C}(${index}, request, [${given.map(({ code }) => code).join(', ')}])`;
    const changed = emitter.hold(waits ? emitter.wait(call) : call);
    for (const [position, { code, isSet }] of given.entries()) {
      if (isSet) emitter.write(`if (${changed}[${position}] !== undefined) ${code} = ${changed}[${position}];`);
    }
  },
});

export const extendedEntries: TableEntry[] = [extendedMode, callExtended];
