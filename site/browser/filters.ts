import { counted, formatCount } from '../words.ts';
import { all, one } from './dom.ts';

export type Choices = Record<string, string>;

/** Keeps a form's choices in the URL, and calls `apply` with them now and at every change. */
export function bindToUrl(form: HTMLFormElement, apply: (choices: Choices) => void): void {
  const read = (): Choices => Object.fromEntries(new FormData(form)) as Choices;
  const restore = (): void => {
    form.reset();
    for (const [name, value] of new URLSearchParams(location.search)) {
      const field = form.elements.namedItem(name);
      const isOffered =
        field instanceof HTMLSelectElement && [...field.options].some((option) => option.value === value);
      if (isOffered || field instanceof RadioNodeList) field.value = value;
    }
    apply(read());
  };
  form.onchange = () => {
    const url = new URL(location.href);
    url.search = String(new URLSearchParams(Object.entries(read()).filter(([, value]) => value !== '')));
    history.pushState(null, '', url);
    apply(read());
  };
  window.addEventListener('popstate', restore);
  restore();
}

/** With a verdict, each cell counts that verdict, and topics that have none of it go. */
export function setUpMatrix(form: HTMLFormElement): void {
  const rows = all('#matrix tbody tr');
  const shades = new Map(all('#matrix td[data-pass]').map((cell) => [cell, cell.className]));
  bindToUrl(form, ({ verdict }) => {
    const countIn = (cell: HTMLElement): number => Number(cell.dataset[verdict || 'pass'] ?? 0);
    for (const [cell, shade] of shades) {
      const link = one<HTMLAnchorElement>('a', cell);
      const url = new URL(link.href);
      if (verdict) url.searchParams.set('verdict', verdict);
      else url.searchParams.delete('verdict');
      link.href = url.href;
      one('b', cell).textContent = formatCount(countIn(cell));
      cell.className = verdict ? (countIn(cell) > 0 ? verdict : 'none') : shade;
    }
    const topics = rows.slice(1);
    for (const row of topics) row.hidden = verdict !== '' && !all('td', row).some((cell) => countIn(cell) > 0);
    const shown = topics.filter(({ hidden }) => !hidden).length;
    one('[role=status]', form).textContent = `${shown} of ${counted(topics.length, 'topic')}`;
  });
}

export function setUpResults(form: HTMLFormElement): void {
  bindToUrl(form, ({ verdict, implementation, topic, check }) => {
    const fits = (wanted: string, found: string | undefined): boolean => wanted === '' || wanted === found;
    let [shown, total] = [0, 0];
    for (const group of all('#results tbody')) {
      const rows = all('tr:not(.group)', group);
      for (const row of rows) {
        const found = all('td', row).find(({ dataset }) => dataset.implementation === implementation)?.dataset;
        row.hidden = !(fits(topic, group.dataset.topic) && fits(verdict, found?.verdict) && fits(check, found?.check));
      }
      const kept = rows.filter(({ hidden }) => !hidden).length;
      group.hidden = kept === 0;
      shown += kept;
      total += rows.length;
    }
    one('[role=status]', form).textContent = `${formatCount(shown)} of ${counted(total, 'check')}`;
  });
}
