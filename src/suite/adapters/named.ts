import { basename, resolve } from 'node:path';
import { DIALECTS } from '../../runtime/dialects/dialect.ts';
import { UserError } from '../../runtime/user-error.ts';
import { BUILDERS } from '../shell/allow-list.ts';
import type { Implementation } from './adapter.ts';
import { commandImplementation } from './command.ts';
import { installedImplementation } from './installed.ts';

interface NamedAdapter {
  /** What it answers to, for the message about a name that none does. */
  usage: string;
  /** Nothing, if `name` is not one of its own. */
  create(name: string): Implementation | Promise<Implementation> | undefined;
}

const COMMAND = 'command:';

/** All that `--impl` takes, beside our own runtime. The first that answers to a name gets it. */
const ADAPTERS: NamedAdapter[] = [
  {
    usage: `"${COMMAND}PROGRAM"`,
    create: (name) => (name.startsWith(COMMAND) ? commandImplementation(name.slice(COMMAND.length)) : undefined),
  },
  { usage: `${BUILDERS.join(', ')} or the path of one of those`, create: installedNamed },
];

function installedNamed(name: string): Promise<Implementation> | undefined {
  const builder = Object.values(DIALECTS).find((dialect) => dialect.name === name)?.builder ?? name;
  if (!BUILDERS.includes(basename(builder))) return undefined;
  return installedImplementation(builder.includes('/') ? resolve(builder) : builder);
}

export async function implementationNamed(name: string): Promise<Implementation> {
  for (const { create } of ADAPTERS) {
    const implementation = await create(name);
    if (implementation) return implementation;
  }
  throw new UserError(`--impl takes fairway, ${ADAPTERS.map(({ usage }) => usage).join(', ')}; not "${name}"`);
}
