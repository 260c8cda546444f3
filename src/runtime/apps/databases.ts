import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeByMark } from '../library/byte-order-mark.ts';
import type { DatabaseDeclaration, DatabaseVendor } from '../program.ts';
import { UserError } from '../user-error.ts';
import type { Environment, Invocation } from './invocation.ts';

const VENDORS: DatabaseVendor[] = ['mariadb', 'postgres', 'sqlite'];

/** Replaces each `${NAME}` with that variable of the environment, or with nothing. */
export function fillInVariables(text: string, environment: Environment): string {
  return text.replace(/\$\{(\w+)\}/g, (_, name) => environment[name] ?? '');
}

/** Reads the configuration files that `--db="vendor:file ..."` names. */
export function readDatabases(
  list: string,
  { cwd, environment }: Pick<Invocation, 'cwd' | 'environment'>,
): DatabaseDeclaration[] {
  return (list.match(/\S+/g) ?? []).map((entry) => {
    const [vendorName, name] = entry.replace(/^#/, '').split(':');
    const vendor = VENDORS.find((known) => known === vendorName);
    if (!vendor || !name) {
      throw new UserError(`--db takes VENDOR:FILE, where VENDOR is one of ${VENDORS.join(', ')}; not "${entry}"`);
    }
    const path = resolve(cwd, name);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false) {
      throw new UserError(`the configuration file of database ${name} is missing: ${path}`);
    }
    return { name, vendor, configuration: fillInVariables(decodeByMark(readFileSync(path)), environment) };
  });
}
