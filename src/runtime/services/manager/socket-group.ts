import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../user-error.ts';

/** Lets only the owner and the members of `group` reach `socket`, by way of its folder. */
export function restrictToGroup(socket: string, group: string): void {
  const folder = dirname(socket);
  // Node cannot look a group up by its name.
  const { status, stderr, error } = spawnSync('chgrp', ['--', group, folder], { encoding: 'utf8' });
  if (status !== 0)
    throw new UserError(`cannot give ${folder} to the group ${group}: ${error?.message ?? stderr.trim()}`);
  chmodSync(folder, 0o750);
}
