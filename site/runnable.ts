import type { ExampleRun, RunRequest } from '../src/suite/results.ts';
import { A_SHELL } from '../src/suite/results.ts';
import type { Project } from './browser/playground/project.ts';

/** A word that the shell would leave as it is, but for its quotes. */
const WORD = String.raw`(?:"[^"$\x60\\]*"|'[^']*'|[\w/=.%+-]+)`;
const CREATE = /^(?:gg|rim|vv) -k ([\w-]+)(?: -q)?$/;
const BUILD = /^(?:gg|rim|vv) -q$/;
const EXPORT = new RegExp(`^export ([A-Z_]+)=(${WORD})$`);
const ASK = new RegExp(
  `^(?:gg|rim|vv) -r(?=.* --exec)(?: --exec| --silent-header)* --req=(${WORD})(?: --exec| --silent-header)*$`,
);

const unquoted = (word: string): string => word.replace(/^(["'])(.*)\1$/, '$2');

/** What the commands come to, if they only create an application, build it and ask it. */
function plainRequests(commands: readonly string[]): Pick<Project, 'application' | 'requests'> | undefined {
  const requests: RunRequest[] = [];
  const environment: Record<string, string> = {};
  let application: string | undefined;
  for (const line of commands.flatMap((script) => script.match(/\S.*\S/g) ?? [])) {
    const [created, exported, asked] = [CREATE, EXPORT, ASK].map((pattern) => pattern.exec(line));
    if (created && !application) application = created[1];
    else if (exported) environment[exported[1]] = unquoted(exported[2]);
    else if (asked) {
      const silentHeader = line.includes(' --silent-header');
      requests.push({ path: unquoted(asked[1]), silentHeader, environment: { ...environment } });
    } else if (!BUILD.test(line)) return undefined;
  }
  return { application, requests };
}

/** The example for the playground. Undefined if it takes more than a browser has. */
export function projectOf(run: ExampleRun): Project | undefined {
  const { dialect, files, homeFiles, databases, requests, commands, needs } = run;
  if (needs !== undefined && needs !== A_SHELL) return undefined;
  const asking = needs ? plainRequests(commands) : { requests };
  if (!asking?.requests.length) return undefined;
  const withoutConfiguration = files.filter(({ name }) => !databases.includes(name));
  const distinct = new Map([...withoutConfiguration, ...homeFiles].map((file) => [file.name, file]));
  return { dialect, files: [...distinct.values()], ...asking };
}
