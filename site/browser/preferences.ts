import { all, one } from './dom.ts';

type Preference = 'theme' | 'version';

/** Storage can be forbidden. A choice then lasts for one page. */
function recall(name: Preference): string {
  try {
    return localStorage.getItem(`fairway-${name}`) ?? '';
  } catch {
    return '';
  }
}

function remember(name: Preference, value: string): void {
  try {
    localStorage.setItem(`fairway-${name}`, value);
  } catch {
    // As above.
  }
}

/** Before the first paint, so that the page does not flash. */
export function restoreTheme(): void {
  document.documentElement.dataset.theme = recall('theme');
}

export function setUpTheme(): void {
  const { dataset } = document.documentElement;
  const button = one('#theme');
  const isDark = (): boolean =>
    dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  button.ariaPressed = String(isDark());
  button.onclick = () => {
    dataset.theme = isDark() ? 'light' : 'dark';
    button.ariaPressed = String(isDark());
    remember('theme', dataset.theme);
  };
}

function showVersion(choices: HTMLElement[], version: string): void {
  for (const choice of choices) {
    choice.ariaCurrent = String(choice.dataset.version === version);
    if (choice.dataset.version === version) one('#version').textContent = choice.textContent;
  }
  for (const chip of all('[data-dialect]')) chip.classList.toggle('chosen', chip.dataset.dialect === version);
  for (const item of all('[data-lacking]')) {
    const isLacking = version !== '' && item.dataset.lacking?.split(' ').includes(version) === true;
    item.classList.toggle('lacking', isLacking);
    item.title = isLacking ? `Not in ${one('#version').textContent}` : '';
  }
}

export function setUpVersionMenu(): void {
  const menu = one<HTMLDetailsElement>('.menu');
  const close = (): void => {
    menu.open = false;
    one('summary', menu).focus();
  };
  menu.onkeydown = ({ key }) => key !== 'Escape' || close();
  document.addEventListener('click', ({ target }) => {
    if (!menu.contains(target as Node)) menu.open = false;
  });
  const choices = all('[data-version]', menu);
  for (const choice of choices) {
    choice.onclick = () => {
      const { version = '' } = choice.dataset;
      remember('version', version);
      showVersion(choices, version);
      close();
    };
  }
  if (choices.length > 0) showVersion(choices, recall('version'));
}
