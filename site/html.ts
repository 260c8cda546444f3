/** Markup that is safe to write out. Only `html` makes it, so any other text that reaches a page is escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type Html = Markup;

/** What a template may hold. `false` and `undefined` leave nothing, so `cond && html...` works. */
export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
const SPECIAL = /[&<>"'\x00-\x08\x0b\x0c\x0e-\x1f]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g');
const CONTROL_PICTURES = 0x2400;

/** A control character, which HTML may not hold, becomes its picture: ␀. */
function escapeOf(character: string): string {
  return ENTITIES[character] ?? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0));
}

function sourceOf(content: Content): string {
  if (typeof content === 'string') {
    return SPECIAL.test(content) ? content.replace(EVERY_SPECIAL, escapeOf) : content;
  }
  if (content instanceof Markup) return content.source;
  if (typeof content === 'number') return String(content);
  let source = '';
  if (content) for (const part of content) source += sourceOf(part);
  return source;
}

const compacted = new WeakMap<TemplateStringsArray, string[]>();

/** A line break in a template is only layout: it counts as nothing beside a tag, and as one space elsewhere. */
function compact(template: TemplateStringsArray): string[] {
  const parts = template.map((part) => part.replace(/(?<=>|^)\n\s*|\n\s*(?=<|$)/g, '').replace(/\n\s*/g, ' '));
  compacted.set(template, parts);
  return parts;
}

export function html(template: TemplateStringsArray, ...contents: Content[]): Html {
  const parts = compacted.get(template) ?? compact(template);
  let source = parts[0];
  for (let index = 0; index < contents.length; index++) source += sourceOf(contents[index]) + parts[index + 1];
  return new Markup(source);
}

export function joined(parts: readonly Content[], separator: Content): Html {
  return html`${parts.map((part, index) => [index > 0 && separator, part])}`;
}
