import type { CommandResult, Session, ToolCommand } from '../adapters/adapter.ts';
import { printed } from '../adapters/adapter.ts';
import { flagValue } from '../adapters/tool-arguments.ts';
import { CannotRun } from '../limits.ts';

/** For a session that has no `command`: runs those of a page's commands that only create, build and ask. */
export async function plainCommand(session: Session, { tool, args, environment }: ToolCommand): Promise<CommandResult> {
  const only = (flags: RegExp): boolean => args.every((arg, index) => flags.test(arg) || args[index - 1] === '-k');
  if (tool === 'manager' && args.includes('-i')) return printed('');
  if (tool === 'builder' && only(/^(-k|-q|--db=(sqlite:\S+ ?)+)$/)) {
    return args.includes('-q') ? session.build() : printed('');
  }
  const path = flagValue(args, '--req');
  if (tool === 'builder' && path && args.includes('--exec') && only(/^(-r|--req=.*|--exec|--silent-header)$/)) {
    return session.request({ path, silentHeader: args.includes('--silent-header'), environment });
  }
  throw new CannotRun('this adapter only builds and asks for requests');
}
