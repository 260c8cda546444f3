import { DIALECTS, type Dialect, typeNameIn } from '../../dialects/dialect.ts';
import { parseDouble, parseInteger } from '../../library/parse-number.ts';
import { RequestError } from '../../request/errors.ts';
import type { Request } from '../../request/request.ts';
import { type Given, input, items, output, word } from '../../table/clauses.ts';
import type { Code, Emitter, Operands } from '../../table/emitter.ts';
import { statement } from '../../table/statement.ts';
import { Status } from '../../values/status.ts';
import { Str } from '../../values/str.ts';
import { HANDLE_TYPES, SCALAR_TYPES, type TypeName, type Value } from '../../values/types.ts';

function typeNamed(name: string, dialect: Dialect): TypeName | undefined {
  const exists = (type: TypeName): boolean => !type.startsWith('double') || dialect.expressions.includes('doubles');
  return [...SCALAR_TYPES, ...HANDLE_TYPES].find((type) => typeNameIn(dialect, type) === name && exists(type));
}

function declaredType(given: Given): TypeName {
  return typeNamed(given.word('type') ?? 'string', DIALECTS[given.dialect]) ?? 'string';
}

const toGet = {
  subject: output(declaredType),
  type: word().optional(),
  defaultValue: input(declaredType).optional().only('rimstone'),
};

const toSet = { subject: word(), value: input('any').named('=').optional().orSubject() };

export const parametersToGet = items(toGet);
export const parametersToSet = items(toSet);

function typeOf(value: Value): TypeName {
  if (value instanceof Str) return 'string';
  return typeof value === 'object' ? value.type : typeof value === 'boolean' ? 'bool' : 'number';
}

function fromText(text: string, type: TypeName): Value | undefined {
  if (type === 'bool') return text === 'true' || (text === 'false' ? false : undefined);
  const parsed = type === 'number' ? parseInteger(text, 0) : type === 'double' ? parseDouble(text) : undefined;
  return parsed?.status === Status.OKAY ? parsed.value : undefined;
}

/** All but the common case, in which the parameter is there and has the type asked for. */
function convertParameter(request: Request, value: Value | undefined, name: string, type: TypeName): Value {
  if (value === undefined) {
    if (type === 'string' && !request.dialect.strictParameters) return Str.EMPTY;
    throw new RequestError(`parameter ${name} is not set`);
  }
  const converted = typeOf(value) === type ? value : value instanceof Str ? fromText(value.text, type) : undefined;
  if (converted !== undefined) return converted;
  const [has, wanted] = [typeOf(value), type].map((each) => typeNameIn(request.dialect, each));
  throw new RequestError(`parameter ${name} is a ${has} that cannot be read as a ${wanted}`);
}

function isString(value: Value | undefined): boolean {
  return value instanceof Str;
}

function hasTypeCode(emitter: Emitter, value: Code, type: TypeName): Code {
  if (type === 'string') return emitter.call(isString, value);
  if (type === 'bool') return `typeof ${value} === "boolean"`;
  if (type === 'number' || type === 'double') return `typeof ${value} === "number"`;
  return `${value}?.type === ${emitter.constant(type)}`;
}

export function emitGetParameters(emitter: Emitter, wanted: Operands<typeof toGet>[] = []): void {
  for (const { subject, type: typeName, defaultValue } of wanted) {
    if (typeName && !typeNamed(typeName, emitter.dialect)) emitter.fail(`"${typeName}" is not a type`);
    const { name, type } = subject;
    const value = emitter.hold(emitter.parameter(name, type));
    const converted = emitter.call(convertParameter, 'request', value, emitter.constant(name), emitter.constant(type));
    const otherwise = defaultValue ? `${value} === undefined ? ${defaultValue.code} : ${converted}` : converted;
    emitter.write(`${subject.code} = ${hasTypeCode(emitter, value, type)} ? ${value} : ${otherwise};`);
  }
}

export function emitSetParameters(emitter: Emitter, given: Operands<typeof toSet>[] = []): void {
  for (const { subject, value } of given) {
    if (!/^[A-Za-z]\w*$/.test(subject)) emitter.fail(`"${subject}" cannot name a parameter`);
    if (value) emitter.write(`${emitter.parameter(subject, value.type)} = ${value.code};`);
  }
}

const getParam = statement({
  name: 'get-param',
  clauses: { subject: parametersToGet },
  library: { convertParameter, isString },
  emit: (emitter, { subject }) => emitGetParameters(emitter, subject),
});

const setParam = statement({
  name: 'set-param',
  clauses: { subject: parametersToSet },
  emit: (emitter, { subject }) => emitSetParameters(emitter, subject),
});

export const parameterEntries = [getParam, setParam];
