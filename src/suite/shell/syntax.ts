/** A piece of a word. Quoted pieces are not split at spaces. */
export type Part =
  | { kind: 'text'; text: string; isQuoted: boolean }
  | { kind: 'variable'; name: string; isQuoted: boolean }
  | { kind: 'substitution'; script: Script; isQuoted: boolean };

export type Word = Part[];

export interface Redirect {
  operator: '<' | '<<' | '>' | '>>' | '2>' | '2>>' | '&>' | '2>&1' | '>&2';
  /** A file's name, or the text of a here-document. */
  target: Word;
}

export interface SimpleCommand {
  kind: 'command';
  assignments: { name: string; value: Word }[];
  words: Word[];
  redirects: Redirect[];
}

export interface ForLoop {
  kind: 'for';
  variable: string;
  items: Word[];
  body: Script;
  redirects: Redirect[];
}

export interface Pipeline {
  /** How it depends on the status of the pipeline before it. */
  condition: '&&' | '||' | undefined;
  commands: (SimpleCommand | ForLoop)[];
}

export type Script = Pipeline[];

/** The word's text, where it has nothing to expand. */
export function plainText(word: Word | undefined): string | undefined {
  if (!word?.every((part) => part.kind === 'text')) return undefined;
  return word.map((part) => part.text).join('');
}

/** Every simple command, those in loops and substitutions too. */
export function commandsIn(script: Script): SimpleCommand[] {
  const inWords = (words: Word[]): SimpleCommand[] =>
    words.flat().flatMap((part) => (part.kind === 'substitution' ? commandsIn(part.script) : []));
  return script
    .flatMap(({ commands }) => commands)
    .flatMap((command) => {
      const targets = inWords(command.redirects.map(({ target }) => target));
      if (command.kind === 'for') return [...inWords(command.items), ...commandsIn(command.body), ...targets];
      return [command, ...inWords([...command.words, ...command.assignments.map(({ value }) => value)]), ...targets];
    });
}
