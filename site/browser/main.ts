// What every page loads. Anything large comes later, through `loadAsset`.
import { loadAsset } from './assets.ts';
import { setUpComparison } from './compare.ts';
import { all, element } from './dom.ts';
import { setUpMatrix, setUpResults } from './filters.ts';
import type { PlaygroundModule } from './playground/main.ts';
import { restoreTheme, setUpTheme, setUpVersionMenu } from './preferences.ts';
import { setUpSearch } from './search.ts';

const FORMS = { 'matrix-filter': setUpMatrix, 'results-filter': setUpResults, compare: setUpComparison };

function withPlayground(place: HTMLElement, use: (playground: PlaygroundModule) => void): void {
  loadAsset('playground').then(use, () => {
    place.after(element('p', { className: 'hint', role: 'alert' }, 'The playground did not load.'));
  });
}

function setUpPlayground(): void {
  for (const button of all('.play button')) {
    button.onclick = () => withPlayground(button, (playground) => playground.openExample(button));
  }
  const whole = document.getElementById('playground');
  if (whole) withPlayground(whole, (playground) => playground.openPage(whole));
}

function revealCurrentPage(): void {
  const sidebar = document.querySelector('.sidebar');
  const current = sidebar?.querySelector<HTMLElement>('[aria-current=page]');
  if (sidebar && current) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
}

window.fairway = {};
document.documentElement.classList.add('has-script');
restoreTheme();

document.addEventListener('DOMContentLoaded', () => {
  setUpTheme();
  setUpVersionMenu();
  setUpSearch();
  setUpPlayground();
  revealCurrentPage();
  for (const [id, setUp] of Object.entries(FORMS)) {
    const form = document.forms.namedItem(id);
    if (form) setUp(form);
  }
});
