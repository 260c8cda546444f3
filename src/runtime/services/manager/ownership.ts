import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname } from 'node:path';
import { UserError } from '../../user-error.ts';

/**
 * Runs `action` as `user`, with the environment that says where that user keeps things. This is what lets Golf's
 * `sudo mgrg -i -u $(whoami)` make an application that its owner can find and use.
 */
export function asUser<T>(user: string | undefined, action: (environment: NodeJS.ProcessEnv) => T): T {
  if (user === undefined || user === userInfo().username) return action(process.env);
  const { seteuid, setegid, getegid } = process;
  if (!seteuid || !setegid || !getegid || process.geteuid?.() !== 0) {
    throw new UserError(`only root can create an application for another user: run this as ${user}`);
  }
  try {
    seteuid(user);
  } catch {
    throw new UserError(`there is no user ${user}`);
  }
  // The user's entry can be read only as that user, and the group changed only as root.
  const { gid, homedir } = userInfo();
  const ownGroup = getegid();
  seteuid(0);
  setegid(gid);
  seteuid(user);
  try {
    return action({ FAIRWAY_HOME: process.env.FAIRWAY_HOME, HOME: homedir });
  } finally {
    seteuid(0);
    setegid(ownGroup);
  }
}

/** Lets only the owner and the members of `group` reach `socket`, by way of its folder. */
export function restrictToGroup(socket: string, group: string): void {
  const folder = dirname(socket);
  // Node cannot look a group up by its name.
  const { status, stderr, error } = spawnSync('chgrp', ['--', group, folder], { encoding: 'utf8' });
  if (status !== 0) {
    throw new UserError(`cannot give ${folder} to the group ${group}: ${error?.message ?? stderr.trim()}`);
  }
  chmodSync(folder, 0o750);
}
