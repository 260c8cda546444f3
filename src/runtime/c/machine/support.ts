import { truncate } from '../../library/libm.ts';
import { locate } from '../../request/errors.ts';
import * as arithmetic from '../../values/int.ts';
import * as access from './access.ts';
import * as bytes from './bytes.ts';
import * as calls from './calls.ts';
import * as integers from './integers.ts';
import * as memory from './memory.ts';

/** What compiled C uses by name. Some names are put together as it is written, such as `load` and `U32`. */
export const SUPPORT = {
  ...access,
  ...integers,
  ...memory,
  ...bytes,
  ...arithmetic,
  truncate,
  ...calls,
  locate,
};
