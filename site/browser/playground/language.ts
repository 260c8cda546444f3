import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { type Language, type Lexicon, tokenize } from '../../highlight/tokens.ts';

/** The statement being written just before `position`, with the lines that it continues. */
function statementBefore({ doc }: EditorState, position: number): string {
  let line = doc.lineAt(position);
  const continues = (number: number): boolean => doc.line(number).text.trimEnd().endsWith('\\');
  while (line.number > 1 && continues(line.number - 1)) line = doc.line(line.number - 1);
  const text = doc.sliceString(line.from, position).trimStart();
  return text.startsWith('@') ? (/<<((?:(?!<<|>>).)*)$/.exec(text)?.[1].trimStart() ?? '@') : text;
}

function complete(context: CompletionContext, { statements, constants }: Lexicon): CompletionResult | null {
  const word = context.matchBefore(/[A-Za-z][\w-]*/);
  if (!word && !context.explicit) return null;
  const from = word?.from ?? context.pos;
  const before = statementBefore(context.state, from).replace(/"(?:[^"\\]|\\.)*"/g, '');
  if (/^[@!]|"|\/\/|\/$/.test(before)) return null;
  const clauses = statements.get(before.split(/\s/, 1)[0]) ?? [];
  const options =
    before === ''
      ? Array.from(statements.keys(), (label) => ({ label, detail: 'statement' }))
      : [
          ...Array.from(clauses, (label) => ({ label, detail: 'clause' })),
          ...Array.from(/^[A-Z]/.test(word?.text ?? '') ? constants : [], (label) => ({ label, detail: 'constant' })),
        ];
  // Only by their start: a looser match would offer a clause for most names of variables.
  return { from, options: options.filter(({ label }) => label.startsWith(word?.text ?? '')) };
}

/** Colours as the pages have them, and completion of statements and their clauses. */
export function languageSupport(language: Language, lexicon: Lexicon): Extension {
  return [
    EditorView.decorations.compute(['doc'], ({ doc }) =>
      Decoration.set(
        tokenize(doc.toString(), language, lexicon).map(({ kind, from, to }) =>
          Decoration.mark({ class: `t-${kind}` }).range(from, to),
        ),
      ),
    ),
    autocompletion({ override: [(context) => complete(context, lexicon)], icons: false }),
    EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
  ];
}
