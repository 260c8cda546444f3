import { createRequire } from 'node:module';
import { UserError } from '../../user-error.ts';
import { executablePath } from './installation.ts';

/** Loads a package that is not in the bundle. If it is missing, says that `purpose` needs it. */
export function loadPackage<Exports>(name: string, purpose: string): Exports {
  try {
    return createRequire(executablePath())(name);
  } catch (error) {
    const reason = (error as Error).message.split('\n')[0];
    throw new UserError(`${purpose} needs the package ${name}: install it with "npm install ${name}" (${reason})`);
  }
}
