import { basename, resolve } from 'node:path';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { BUILDERS } from '../shell/allow-list.ts';
import type { Implementation } from './adapter.ts';
import { commandImplementation } from './command.ts';
import { installedImplementation } from './installed.ts';

/** The implementation that `--impl` names. */
export async function implementationNamed(name: string): Promise<Implementation> {
  if (name.startsWith('command:')) return commandImplementation(name.slice('command:'.length));
  const builder = Object.values(DIALECTS).find((dialect) => dialect.name === name)?.builder ?? name;
  if (BUILDERS.includes(basename(builder)))
    return installedImplementation(builder.includes('/') ? resolve(builder) : builder);
  throw new UserError(
    `--impl takes fairway, ${BUILDERS.join(', ')}, the path of one of those, or "command:PROGRAM"; not "${name}"`,
  );
}
