import type { ExampleRun } from '../results.ts';
import type { Trial } from './findings.ts';

/** What the site shows of how an example was run. */
export function exampleRunOf(trials: Trial[]): ExampleRun {
  const [{ plan, output }] = trials;
  const requests = plan.actions.flatMap((action) =>
    action.kind === 'request'
      ? { ...action.request, environment: { ...plan.environment, ...action.request.environment } }
      : [],
  );
  const onlyAsks = requests.length === plan.actions.length;
  const additions = new Map(
    trials.flatMap((trial) => trial.plan.additions).map((addition) => [JSON.stringify(addition), addition]),
  );
  return {
    dialect: plan.dialect,
    files: plan.shownFiles,
    homeFiles: plan.homeFiles,
    databases: plan.databases,
    requests: onlyAsks ? [...(plan.setupRequest ? [plan.setupRequest] : []), ...requests] : [],
    request: onlyAsks ? requests.at(-1)?.path : undefined,
    commands: plan.actions.map((action) =>
      action.kind === 'script' ? action.script : `fairway run . ${action.request.path}`,
    ),
    output,
    setup: [...additions.values()],
    needs: plan.needs,
  };
}
