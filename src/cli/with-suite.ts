import { UserError } from '../runtime/user-error.ts';
import { Stopped } from '../suite/limits.ts';
import { Suite, type SuiteOptions } from '../suite/suite.ts';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Lends a suite to a command, and closes it however the command ends. Gives the exit status. */
export async function withSuite(options: SuiteOptions, use: (suite: Suite) => Promise<number>): Promise<number> {
  const suite = new Suite(options);
  let interruptedStatus: number | undefined;
  for (const [signal, status] of Object.entries(SIGNALS)) {
    process.on(signal, () => {
      interruptedStatus = status;
      void suite.close().then(() => process.exit(status));
    });
  }
  try {
    return await use(suite);
  } catch (error) {
    if (interruptedStatus !== undefined) return interruptedStatus;
    // An example that is stopped only fails. This was work of the suite's own, such as checking SYNTAX blocks.
    throw error instanceof Stopped ? new UserError(`the suite itself was stopped: ${error.message}`) : error;
  } finally {
    await suite.close();
  }
}
