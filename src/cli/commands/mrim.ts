import { runManagerCommand } from '../manager/manager-command.ts';

export function run(args: string[]): Promise<number> {
  return runManagerCommand('rimstone', args);
}
