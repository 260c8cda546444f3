import { UserError } from '../../user-error.ts';
import { executablePath } from './installation.ts';

function missingPackage(name: string, purpose: string, error: unknown): UserError {
  const reason = (error as Error).message.split('\n')[0];
  return new UserError(`${purpose} needs the package ${name}: install it with "npm install ${name}" (${reason})`);
}

/** Loads a package that is not in the bundle. If it is missing, says that `purpose` needs it. */
export function loadPackage<Exports>(name: string, purpose: string): Exports {
  try {
    return process.getBuiltinModule('node:module').createRequire(executablePath())(name);
  } catch (error) {
    throw missingPackage(name, purpose, error);
  }
}

/** The bundle is a cached script, which cannot use `import()` itself. From source this is not defined. */
declare const importFromLauncher: ((name: string) => Promise<unknown>) | undefined;

/** Like `loadPackage`, for a package that is only an ES module. */
export async function importPackage<Exports>(name: string, purpose: string): Promise<Exports> {
  try {
    return (await (typeof importFromLauncher === 'function' ? importFromLauncher(name) : import(name))) as Exports;
  } catch (error) {
    throw missingPackage(name, purpose, error);
  }
}
