import { VERDICTS } from '../../src/suite/results.ts';
import { type Html, html } from '../html.ts';
import { VERDICT_NAMES } from './verdicts.ts';

export function verdictFilter(): Html {
  const choice = (value: string, label: string): Html =>
    html`<label><input type="radio" name="verdict" value="${value}"${!value && ' checked'}><span>${label}</span></label>`;
  return html`<fieldset class="segments"><legend class="unseen">Verdict</legend>
    ${choice('', 'All')}${VERDICTS.map((verdict) => choice(verdict, VERDICT_NAMES[verdict]))}
  </fieldset>`;
}

/** `choices` are values with their labels. */
export function selectField(name: string, label: string, choices: readonly [string, string][], chosen?: string): Html {
  const options = choices.map(
    ([value, text]) => html`<option value="${value}"${value === chosen && ' selected'}>${text}</option>`,
  );
  return html`<label class="field"><span>${label}</span><select name="${name}">${options}</select></label>`;
}
