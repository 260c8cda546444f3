import { isCFile } from '../../runtime/dialects/dialect.ts';
import type { CodeFacts, Language } from '../languages/language.ts';
import { unquoted } from '../languages/literals.ts';
import type { RunFile } from '../results.ts';
import { constantText, type NamedPath, pathsIn } from './paths.ts';

const USES_OUTSIDE_PATH = 'it uses a path outside its folder';
const SQL_THAT_NAMES_FILES = /\battach\b|\bvacuum\s+into\b/i;

const leavesFolder = (path: string): boolean => /^[/~]|(^|\/)\.\.(\/|$)/.test(path);

/** A literal or an output line that starts an absolute path, or climbs. */
const OUTSIDE_TEXT =
  /(?<!(?:\+|call-handler|print-path|p-path)\s*)"\/|^\s*[@!]\/|\.\.\/|"\.\."|root-directory|user-directory|os-dir|\benvironment\b/m;

/**
 * Why these files must not run on an implementation whose host we cannot replace, if they must not.
 * It errs on the side of caution, but reads only the text: it is no defence against a program that hides its aim.
 * `ownPorts` are those of the services that the example has started.
 */
export function reachOf(files: RunFile[], language: Language, ownPorts: string[]): string | undefined {
  const facts = language.analyse(files);
  if (!facts) return 'what it would reach is not known';
  const text = files.map(({ content }) => content).join('\n');
  if (facts.needs.includes('programs')) return 'it starts other programs';
  if (language.unsafeCode?.test(text) && !isHarmlessC(files)) return 'its C code can reach outside its folder';
  const isOutside = ({ path }: NamedPath): boolean =>
    path === undefined ? OUTSIDE_TEXT.test(text) : leavesFolder(path);
  if (pathsIn(facts).some(isOutside) || SQL_THAT_NAMES_FILES.test(text)) return USES_OUTSIDE_PATH;
  return callsOutside(facts, ownPorts) ? 'it calls another host' : undefined;
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[\s\S]*?\*\//g;

/** Golf's C lies in files of its own. It is let through if it calls nothing but its own functions and these. */
function isHarmlessC(files: RunFile[]): boolean {
  const code = files
    .filter(({ name }) => isCFile(name))
    .map(({ content }) => content)
    .join('\n')
    .replace(STRINGS_AND_COMMENTS, ' ');
  const defined = [...code.matchAll(/(?:#define\s+|^\w[\w *]*[ *])(\w+)\s*\([^;]*?(?:\{|$)/gm)].map(([, name]) => name);
  const harmless =
    /^(if|for|while|switch|return|sizeof|s?n?printf|str\w+|mem\w+|(gg_|rim_)?(malloc|realloc|free|strdup|mem_\w+))$/;
  return (
    code !== '' && [...code.matchAll(/(\w+)\s*\(/g)].every(([, name]) => defined.includes(name) || harmless.test(name))
  );
}

function isOwnService(address: string, ownPorts: string[]): boolean {
  const port = /^(?:127\.0\.0\.1|localhost):(\d+)$/.exec(address)?.[1];
  return port !== undefined && ownPorts.includes(port);
}

function callsOutside(facts: CodeFacts, ownPorts: string[]): boolean {
  return facts.statements.some((statement) => {
    const { location, local } = statement.clauses;
    if (statement.name === 'call-web') return true;
    // A literal name is changed to that of an application of the suite's own.
    if (local && /^(new|run)-(remote|server)$/.test(statement.name)) return unquoted(local[0] ?? '') === undefined;
    if (!location) return false;
    return !isOwnService(constantText(location[0] ?? '', statement, facts) ?? '', ownPorts);
  });
}

const SAFE_COMPILER_FLAGS = /^\s*(-D\w+(=[\w.-]*)?\s*)*$/;

/** The same for one `gg` or `mgrg` command. The originals paste some of its values into shell scripts. */
export function reachOfCommand(
  args: string[],
  readFile: (name: string) => string | undefined,
  ownPorts: string[],
): string | undefined {
  const isOutsideDatabase = (entry: string): boolean =>
    entry.startsWith('sqlite:') && /^\s*[/~$]|\.\./.test(readFile(entry.slice('sqlite:'.length)) ?? '');
  const words = args
    .join('\0')
    .replace(/(--(?:cflag|lflag|db|content|socket|remote|arg|exclude-dir))\0/g, '$1=')
    .split('\0');
  for (const word of words) {
    const [, flag, value = ''] = /^(?:--?([\w-]+)=?)?(.*)$/s.exec(word) ?? [];
    const isUnsafe = /[`$\n\\]/.test(value) || (flag === 'arg' ? /[;&|<>()]/ : /"/).test(value);
    if (isUnsafe || flag === 'lflag' || (flag === 'cflag' && !SAFE_COMPILER_FLAGS.test(value))) {
      return 'a command passes text to a shell or a compiler';
    }
    if (flag === 'socket' || (flag === 'content' && leavesFolder(value))) return USES_OUTSIDE_PATH;
    if (flag === 'remote' && !isOwnService(value, ownPorts)) return 'it calls another host';
    if (flag === 'db' && value.split(/\s+/).some(isOutsideDatabase)) return USES_OUTSIDE_PATH;
  }
  return undefined;
}
