import { type CodeFacts, type Language, unquoted } from '../languages/language.ts';
import type { RunFile } from '../results.ts';
import { constantText, pathsIn } from './paths.ts';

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
  const paths = pathsIn(facts).map(({ path }) => path);
  if (
    paths.some((path) => (path === undefined ? OUTSIDE_TEXT.test(text) : leavesFolder(path))) ||
    /\battach\b|\bvacuum\s+into\b/i.test(text)
  ) {
    return 'it uses a path outside its folder';
  }
  return callsOutside(facts, ownPorts) ? 'it calls another host' : undefined;
}

const STRINGS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\/\/.*|\/\*[\s\S]*?\*\//g;

/** Golf's C lies in files of its own. It is let through if it calls nothing but its own functions and these. */
function isHarmlessC(files: RunFile[]): boolean {
  const code = files
    .filter(({ name }) => /\.[ch]$/.test(name))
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

function callsOutside(facts: CodeFacts, ownPorts: string[]): boolean {
  return facts.statements.some((statement) => {
    const { location, local } = statement.clauses;
    if (statement.name === 'call-web') return true;
    // A literal name is changed to that of an application of the suite's own.
    if (local && /^(new|run)-(remote|server)$/.test(statement.name)) return unquoted(local[0] ?? '') === undefined;
    if (!location) return false;
    const port = /^(?:127\.0\.0\.1|localhost):(\d+)$/.exec(
      constantText(location[0] ?? '', statement, facts) ?? '',
    )?.[1];
    return port === undefined || !ownPorts.includes(port);
  });
}

const SAFE_COMPILER_FLAGS = /^\s*(-D\w+(=[\w.-]*)?\s*)*$/;

/** The same for one `gg` or `mgrg` command. The originals paste some of its values into shell scripts. */
export function reachOfCommand(
  args: string[],
  readFile: (name: string) => string | undefined,
  ownPorts: string[],
): string | undefined {
  const words = args
    .join('\0')
    .replace(/(--(?:cflag|lflag|db|content|socket|remote|arg|exclude-dir))\0/g, '$1=')
    .split('\0');
  for (const word of words) {
    const [, flag, value = ''] = /^(?:--?([\w-]+)=?)?(.*)$/s.exec(word) ?? [];
    const isUnsafe = /[`$\n\\]/.test(value) || (flag === 'arg' ? /[;&|<>()]/ : /"/).test(value);
    if (isUnsafe || flag === 'lflag' || (flag === 'cflag' && !SAFE_COMPILER_FLAGS.test(value)))
      return 'a command passes text to a shell or a compiler';
    if (flag === 'socket' || (flag === 'content' && leavesFolder(value))) return 'it uses a path outside its folder';
    if (flag === 'remote' && !ownPorts.some((port) => [`127.0.0.1:${port}`, `localhost:${port}`].includes(value)))
      return 'it calls another host';
    if (
      flag === 'db' &&
      value
        .split(/\s+/)
        .some((entry) => entry.startsWith('sqlite:') && /^\s*[/~$]|\.\./.test(readFile(entry.slice(7)) ?? ''))
    ) {
      return 'it uses a path outside its folder';
    }
  }
  return undefined;
}
