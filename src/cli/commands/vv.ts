import { runBuilder } from '../../runtime/apps/builder/builder.ts';
import { processInvocation } from '../../runtime/apps/process-invocation.ts';

export function run(args: string[]): Promise<number> {
  return runBuilder('vv', args, processInvocation());
}
