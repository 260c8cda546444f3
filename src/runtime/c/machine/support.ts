import { locate } from '../../request/errors.ts';
import { add, bitAnd, bitOr, bitXor, divide, multiply, remainder, subtract } from '../../values/int.ts';
import * as access from './access.ts';
import { functionAt, functionPointer, nextArgument, startArguments } from './calls.ts';
import * as integers from './integers.ts';
import * as memory from './memory.ts';

/** What compiled C uses by name. */
export const SUPPORT = {
  ...access,
  ...integers,
  ...memory,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  bitAnd,
  bitOr,
  bitXor,
  functionAt,
  functionPointer,
  nextArgument,
  startArguments,
  locate,
};
