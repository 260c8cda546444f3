import { one } from '../dom.ts';
import { Panel } from './panel.ts';
import type { Project } from './project.ts';
import { holdsProject, projectIn } from './share.ts';

export interface PlaygroundModule {
  /** Does what an example's Run or Edit button asks. */
  openExample(button: HTMLElement): Promise<void>;
  /** Fills the playground's own page. */
  openPage(block: HTMLElement): Promise<void>;
}

const panels = new WeakMap<Element, Panel>();

function projectOf({ dataset }: HTMLElement): Project {
  return JSON.parse(dataset.project ?? '');
}

async function openExample(button: HTMLElement): Promise<void> {
  const block = button.closest('.block') as HTMLElement;
  let panel = panels.get(block);
  if (!panel) {
    panel = new Panel(projectOf(one('[data-project]', block)));
    panels.set(block, panel);
    one('.proof', block).before(panel.element);
  }
  if (button.dataset.action === 'run') return panel.run();
  const opens = !block.classList.contains('is-editing');
  if (opens) await panel.openEditor();
  else {
    // The page's own code comes back, and is what Run runs again.
    panel.element.remove();
    panels.delete(block);
  }
  block.classList.toggle('is-editing', opens);
  button.textContent = opens ? 'Reset' : 'Edit';
  if (opens) panel.focus();
}

async function openPage(block: HTMLElement): Promise<void> {
  const show = async (): Promise<void> => {
    const isShared = holdsProject(location.hash);
    const shared = isShared ? await projectIn(location.hash) : undefined;
    const panel = new Panel(shared ?? projectOf(block));
    await panel.openEditor();
    block.replaceChildren(panel.element);
    if (isShared && !shared) panel.warn('The link is damaged or cut short, so this is the usual first program.');
  };
  window.addEventListener('hashchange', () => holdsProject(location.hash) && show());
  await show();
}

window.fairway.playground = { openExample, openPage };
