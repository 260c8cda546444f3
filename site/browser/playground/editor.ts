import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { isCFile } from '../../../src/runtime/dialects/dialect.ts';
import type { RunFile } from '../../../src/suite/results.ts';
import type { Lexicon } from '../../highlight/tokens.ts';
import { languageSupport } from './language.ts';
import type { Problem } from './messages.ts';
import { isSource } from './project.ts';

const THEME = EditorView.theme({
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6' },
  '.cm-content': { padding: '0.7rem 0', caretColor: 'var(--ink)' },
  '.cm-gutters': { border: '0', background: 'none', color: 'var(--muted)', paddingLeft: '0.5rem' },
  '.cm-tooltip': { border: '1px solid var(--line-strong)', borderRadius: '6px', background: 'var(--surface)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
  '.cm-panels': { background: 'var(--sunken)', color: 'inherit' },
});

/** From the problem's column to the end of the word there, or the whole line where it has no column. */
function diagnosticOf(doc: Text, { line: number, column, message }: Problem): Diagnostic {
  const line = doc.line(Math.max(1, Math.min(number, doc.lines)));
  const bytesBefore = new TextEncoder().encode(line.text).subarray(0, (column ?? 1) - 1);
  const start = column ? new TextDecoder().decode(bytesBefore).length : line.text.search(/\S|$/);
  const length = line.text.slice(start).search(column ? /\s|$/ : /$/);
  return { from: line.from + start, to: line.from + start + length, severity: 'error', message };
}

/** One view for all of a project's files. Each keeps its own cursor and undo history. Tab leaves the editor. */
export class Editor {
  readonly view = new EditorView();
  private readonly states = new Map<RunFile, EditorState>();
  private readonly language = new Compartment();
  private file: RunFile | undefined;

  constructor(private readonly onEdit: () => void) {}

  /** Edits go straight into `file.content`. */
  show(file: RunFile, lexicon: Lexicon): void {
    if (this.file) this.states.set(this.file, this.view.state);
    this.file = file;
    this.view.setState(
      this.states.get(file) ?? EditorState.create({ doc: file.content, extensions: this.extensionsFor(file) }),
    );
    const support = isSource(file) ? languageSupport(isCFile(file.name) ? 'c' : 'program', lexicon) : [];
    const label = EditorView.contentAttributes.of({ 'aria-label': `Text of ${file.name}`, tabindex: '0' });
    this.view.dispatch({ effects: this.language.reconfigure([support, label]) });
  }

  mark(problem: Problem | undefined): void {
    const { state } = this.view;
    const isHere = problem && problem.file === this.file?.name;
    this.view.dispatch(setDiagnostics(state, isHere ? [diagnosticOf(state.doc, problem)] : []));
  }

  private extensionsFor(file: RunFile): Extension {
    return [
      THEME,
      lineNumbers(),
      lintGutter(),
      history(),
      EditorView.lineWrapping,
      this.language.of([]),
      // Mod-Enter belongs to the panel, which runs the program.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        file.content = state.doc.toString();
        this.onEdit();
      }),
    ];
  }
}
