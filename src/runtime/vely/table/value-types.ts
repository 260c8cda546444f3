import { failHandle, type Pointer } from '../../c/machine/memory.ts';
import { ANY_POINTER, BOOL, type CType, DOUBLE, LONG, pointerTo, type RecordType, STRING } from '../../c/types.ts';

/** What a clause carries, as C sees it. */
export interface ValueType {
  /** Absent where any type will do. */
  type?: CType;
  /** How `define` declares one, and the value that it starts with. */
  declaration: string;
  initial: string;
  /** C holds only a pointer that stands for an object of the runtime, whose `type` is this type's name. */
  isHandle?: boolean;
}

function struct(name: string): RecordType {
  return { kind: 'record', name: `struct ${name}`, isUnion: false };
}

function pointerToStruct(name: string, isHandle: boolean): ValueType {
  return { type: pointerTo(struct(name)), declaration: `${name} *`, initial: 'NULL', isHandle };
}

const string: ValueType = { type: STRING, declaration: 'char *', initial: '""' };

const TYPES = {
  /** Statements see its bytes as Latin-1 text. */
  text: string,
  /** As text, with all the bytes up to the end of its object: for binary data whose length C never states. */
  bytes: string,
  /** Statements see the pointer. */
  buffer: string,
  strings: { type: pointerTo(STRING), declaration: 'char **', initial: 'NULL' },
  memory: { type: ANY_POINTER, declaration: 'void *', initial: 'NULL' },
  /** A pointer to anything, which `define` takes for a string. */
  element: { ...string, type: ANY_POINTER },
  number: { type: LONG, declaration: 'num', initial: '0' },
  double: { type: DOUBLE, declaration: 'dbl', initial: '0' },
  bool: { type: BOOL, declaration: 'bool', initial: 'false' },
  any: { declaration: 'num', initial: '0' },
  pieces: pointerToStruct('vely_split_str', false),
  urlParameters: { type: struct('vely_input_params'), declaration: 'vely_input_params', initial: '{0}' },
  hash: pointerToStruct('vely_hash', true),
  fifo: pointerToStruct('vely_fifo', true),
  json: pointerToStruct('vely_json', true),
  file: pointerToStruct('vely_file', true),
  service: pointerToStruct('vv_fc', true),
  services: { type: pointerTo(pointerTo(struct('vv_fc'))), declaration: 'vv_fc **', initial: 'NULL' },
  rows: pointerToStruct('__vely_rows', true),
  lines: pointerToStruct('__vely_lines', true),
} satisfies Record<string, ValueType>;

export type TypeName = keyof typeof TYPES;

export const VALUE_TYPES: Readonly<Record<TypeName, ValueType>> = TYPES;

export function handleAt(pointer: Pointer, type: TypeName): unknown {
  const content = pointer.block.content as { type?: string } | undefined;
  return content?.type === type
    ? content
    : failHandle(pointer, `a ${VALUE_TYPES[type].declaration} that a statement made`);
}
