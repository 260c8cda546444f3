import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { executablePath } from '../../runtime/host/node/installation.ts';
import { shellQuote } from '../../runtime/host/node/shell-quote.ts';
import { commandLine, runCommand } from '../command.ts';
import { DROP_IN_COMMANDS } from '../overview.ts';

export function run(args: string[]): Promise<number> {
  const command = commandLine('link', `Write the drop-in commands ${DROP_IN_COMMANDS.join(', ')} into a folder.`, [
    'fairway link ~/.local/bin',
  ]).argument('<dir>', 'the folder; it is created if need be');
  return runCommand(command, args, () => {
    const [folder] = command.args;
    mkdirSync(folder, { recursive: true });
    for (const name of DROP_IN_COMMANDS) {
      const path = join(folder, name);
      // Removed first, so that a symbolic link to another program is replaced and not written through.
      rmSync(path, { force: true });
      const script = `#!/bin/sh\nexec ${shellQuote(process.execPath)} ${shellQuote(executablePath())} ${name} "$@"\n`;
      writeFileSync(path, script, { mode: 0o755 });
    }
    console.log(`Wrote ${DROP_IN_COMMANDS.join(', ')} to ${folder}`);
    return 0;
  });
}
