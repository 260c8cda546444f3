import { DIALECTS, type DialectName } from '../../../src/runtime/dialects/dialect.ts';
import { siteUrl } from '../assets.ts';
import { element } from '../dom.ts';
import { Editor } from './editor.ts';
import { FileTabs } from './file-tabs.ts';
import type { Lexicons, Problem } from './messages.ts';
import { Outcome } from './outcome.ts';
import { type Project, renamedFor } from './project.ts';
import { Runner } from './runner.ts';
import { fragmentOf } from './share.ts';

const CHECK_DELAY_MS = 400;

/** Two for the whole page, so that checking what is typed never waits for a run or ends one. */
const [runner, checker] = [new Runner(), new Runner()];

function field(label: string, control: HTMLElement, className = ''): HTMLElement {
  return element('label', { className: `field ${className}` }, element('span', {}, label), control);
}

/** One project: its outcome and, once asked for, its editor. */
export class Panel {
  private readonly outcome = new Outcome();
  private readonly workbench = element('div');
  private editing: { editor: Editor; tabs: FileTabs } | undefined;
  private checkTimer: number | undefined;
  private runs = 0;
  readonly element = element('div', { className: 'playground' }, this.workbench, this.outcome.element);

  constructor(private readonly project: Project) {
    this.outcome.stop.onclick = () => runner.cancel();
    this.element.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === 'Enter' && (ctrlKey || metaKey)) this.run();
    };
  }

  async run(): Promise<void> {
    const run = ++this.runs;
    this.outcome.begin();
    const ending = await runner.perform({ action: 'run', project: this.project }, (text) => this.outcome.print(text));
    if (run !== this.runs) return;
    clearTimeout(this.checkTimer);
    this.outcome.end(ending);
    this.reveal(ending.problem);
  }

  warn(words: string): void {
    this.outcome.say(words, 'erratum');
  }

  async openEditor(): Promise<void> {
    const lexicons = await checker.lexicons();
    this.editing ??= this.createWorkbench(lexicons);
  }

  focus(): void {
    this.editing?.editor.view.focus();
  }

  private reveal(problem: Problem | undefined): void {
    if (!this.editing) return;
    const { editor, tabs } = this.editing;
    const file = this.project.files.find(({ name }) => name === problem?.file);
    if (file && file !== tabs.current) tabs.choose(file);
    editor.mark(problem);
  }

  private checkSoon(): void {
    clearTimeout(this.checkTimer);
    this.checkTimer = window.setTimeout(async () => {
      const { state, problem } = await checker.perform({ action: 'check', project: this.project });
      if (state !== 'cancelled') this.editing?.editor.mark(problem);
    }, CHECK_DELAY_MS);
  }

  private createWorkbench(lexicons: Lexicons): Panel['editing'] {
    const editor = new Editor(() => this.checkSoon());
    const show = (): void => editor.show(tabs.current, lexicons[this.project.dialect]);
    const tabs = new FileTabs(this.project, show);
    show();
    const controls = element(
      'div',
      { className: 'controls play' },
      element('button', { className: 'go', onclick: () => this.run() }, 'Run'),
      field('Request', this.requestInput(), 'request'),
      field('Dialect', this.dialectSelect(tabs)),
      element('button', { onclick: () => this.share() }, 'Share'),
    );
    this.workbench.append(tabs.element, editor.view.dom, controls);
    return { editor, tabs };
  }

  private requestInput(): HTMLElement {
    const { requests } = this.project;
    const input = element('input', {
      value: requests.map(({ path }) => path).join(' '),
      placeholder: 'the first public handler',
      title: 'A path with its parameters. Part several requests with spaces.',
      spellcheck: false,
    });
    input.oninput = () => {
      const paths = input.value.trim().split(/\s+(?=\/)/);
      this.project.requests = paths.map((path, index) => ({ ...requests[Math.min(index, requests.length - 1)], path }));
    };
    input.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === 'Enter' && !ctrlKey && !metaKey) this.run();
    };
    return input;
  }

  private dialectSelect(tabs: FileTabs): HTMLElement {
    const options = Object.values(DIALECTS).map(({ name, title, version }) =>
      element('option', { value: name, selected: name === this.project.dialect }, `${title} ${version}`),
    );
    const select = element('select', {}, ...options);
    select.onchange = () => {
      this.project.dialect = select.value as DialectName;
      for (const file of this.project.files) file.name = renamedFor(this.project.dialect, file.name);
      tabs.choose(tabs.current);
      this.checkSoon();
    };
    return select;
  }

  private async share(): Promise<void> {
    const url = siteUrl('playground.html') + (await fragmentOf(this.project));
    const link = element('input', { value: url, readOnly: true });
    const isCopied = await navigator.clipboard?.writeText(url).then(
      () => true,
      () => false,
    );
    this.workbench.querySelector('.shared')?.remove();
    const row = field(isCopied ? 'Link, copied' : 'Link', link, 'request');
    this.workbench.append(element('div', { className: 'controls shared' }, row));
    link.focus();
    link.select();
  }
}
