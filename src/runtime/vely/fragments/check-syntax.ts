import { DIALECTS } from '../../dialects/dialect.ts';
import { linesOfWords, PLACEHOLDER } from '../../fragments/check-syntax.ts';
import { HOOKS } from '../compile-vely.ts';
import { type Clause, keywordsOf } from '../table/clauses.ts';
import { VELY_FORMS } from '../table/table.ts';

/** The clauses of a statement, in all its forms, that have this keyword. The subject's is empty. */
function clausesOf(name: string, keyword: string): Clause[] {
  return (VELY_FORMS.get(name) ?? [])
    .flatMap((form) => Object.entries(form.clauses))
    .filter(([key, clause]) => (keyword === '' ? key === 'subject' : keywordsOf(key, clause).includes(keyword)))
    .map(([, clause]) => clause);
}

/** Holds a SYNTAX block against Vely's statement table, and gives what we do not accept: nothing, if all is well. */
export function checkVelySyntax(text: string, page = ''): string[] {
  const hook = /^\s*void\s+(\w+)\s*\(\s*\)/.exec(text)?.[1];
  if (hook) return HOOKS.includes(hook) ? [] : [`nothing calls a function named ${hook}`];
  const problems: string[] = [];
  let name = page;
  for (const words of linesOfWords(text)) {
    const isSentence = /^[A-Z]/.test(words[0]) && !words.includes(PLACEHOLDER);
    if (isSentence || words[0] === DIALECTS.vely.builder || words[0] === DIALECTS.vely.manager) continue;
    let keyword = '';
    for (const [index, word] of words.entries()) {
      if (!/^[a-z]/i.test(word)) continue;
      const takesValue = words[index + 1] === PLACEHOLDER;
      if (word === 'define') {
        const defines = clausesOf(name, keyword).some(({ kind }) => kind === 'output' || kind === 'names');
        if (!defines) problems.push(`${name} does not accept "${keyword} define"`);
      } else if (clausesOf(name, word).some(({ kind }) => !takesValue || kind !== 'flag')) keyword = word;
      else if (VELY_FORMS.has(word)) [name, keyword] = [word, ''];
      else if (!VELY_FORMS.has(name)) return [`there is no statement "${word}"`];
      else problems.push(`${name} does not accept "${word}"${takesValue ? ' with a value' : ''}`);
    }
  }
  return problems;
}
