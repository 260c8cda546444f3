import { DIALECTS } from '../../../src/runtime/dialects/dialect.ts';
import type { RunFile } from '../../../src/suite/results.ts';
import { element } from '../dom.ts';
import type { Project } from './project.ts';

const FILE_NAME = /^(?:[\w-][\w.-]*\/)*[\w-][\w.-]*$/;

/** Chooses, adds and removes a project's files. */
export class FileTabs {
  readonly element = element('div', { className: 'files', role: 'group', ariaLabel: 'Files' });
  current: RunFile;

  constructor(
    private readonly project: Project,
    private readonly onChoose: () => void,
  ) {
    this.current = this.files[0];
    this.draw();
  }

  private get files(): RunFile[] {
    return this.project.files.filter(({ name }) => !name.endsWith('/'));
  }

  choose(file: RunFile): void {
    const hadFocus = this.element.contains(document.activeElement);
    this.current = file;
    this.draw();
    if (hadFocus) this.element.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
    this.onChoose();
  }

  private draw(): void {
    const tabs = this.files.map((file) =>
      element('button', { ariaPressed: String(file === this.current), onclick: () => this.choose(file) }, file.name),
    );
    const add = element('button', { onclick: () => this.askForName() }, 'Add file');
    const remove = tabs.length > 1 && element('button', { onclick: () => this.removeCurrent() }, 'Remove file');
    this.element.replaceChildren(...tabs, element('span', { className: 'file-actions' }, remove, add));
  }

  private removeCurrent(): void {
    this.project.files = this.project.files.filter((file) => file !== this.current);
    this.choose(this.files[0]);
  }

  private askForName(): void {
    this.draw();
    const input = element('input', { value: `more${DIALECTS[this.project.dialect].extension}`, spellcheck: false });
    input.onkeydown = ({ key }) => {
      if (key === 'Escape') this.choose(this.current);
      if (key === 'Enter') this.add(input);
    };
    this.element.append(element('label', { className: 'field' }, element('span', {}, 'Name, then Enter'), input));
    input.focus();
    input.select();
  }

  private add(input: HTMLInputElement): void {
    const file = { name: input.value.trim(), content: '' };
    const isTaken = this.files.some(({ name }) => name === file.name);
    if (isTaken || !FILE_NAME.test(file.name)) {
      input.setCustomValidity(
        isTaken ? 'There is a file of that name.' : 'Use letters, digits, "-", "_", "." and "/".',
      );
      input.reportValidity();
      return;
    }
    this.project.files.push(file);
    this.choose(file);
  }
}
