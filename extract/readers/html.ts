import type { Element, ElementContent, Root as HtmlRoot, RootContent } from 'hast';
import type { BlockContent, Heading, ListItem, PhrasingContent, Root } from 'mdast';
import rehypeParse from 'rehype-parse';
import { unified } from 'unified';
import { LIMITS } from '../limits.ts';
import { isManSection } from '../rules/outline.ts';
import { textOf, tooDeep } from '../tree.ts';
import { codeBlock, heading, isBlank, lineSpan, paragraph } from './nodes.ts';
import { restoreRenderedBackslashes } from './roff/backslashes.ts';

const words = (list: string): Set<string> => new Set(list.split(' '));

const NOT_CONTENT = words('head script style nav button svg template noscript select iframe form');
const INLINE = words('a b strong i em code tt kbd samp var span u s small sub sup font abbr mark cite q label img');
const BANNER = /^(?:head|foot|header|footer)$/;
const CODE_CLASS = /^(?:code|shcode|sqlcode|htmlcode)$/;

const classesOf = (element: Element): string[] => [element.properties.className ?? []].flat().map(String);
const lineOf = (node: RootContent): number => node.position?.start.line ?? 1;

export function readHtml(text: string): Root {
  refuseDeepNesting(text);
  const converter = new Converter();
  const children = converter.blocks(unified().use(rehypeParse).parse(text));
  return { type: 'root', children: withImpliedSections(children), data: { header: converter.header } };
}

/** Checked first, as the time to parse HTML grows with the square of its depth. */
function refuseDeepNesting(text: string): void {
  let depth = 0;
  for (const [, slash] of text.matchAll(/<(\/?)(?:div|span|ul|ol|dl|table|blockquote|section|b|i|em|strong)[\s>]/gi)) {
    depth = Math.max(depth + (slash ? -1 : 1), 0);
    if (depth > LIMITS.treeDepth * 5) throw tooDeep();
  }
}

class Converter {
  header = '';

  blocks(parent: Element | HtmlRoot): BlockContent[] {
    const blocks: BlockContent[] = [];
    let run: ElementContent[] = [];
    const endParagraph = (): void => {
      const children = run.flatMap(phrasing);
      const first = run.find((node) => !isBlank(rawText(node)));
      const position = first && lineSpan(lineOf(first) + leadingLines(rawText(first)), run.at(-1)?.position?.end.line);
      if (first) blocks.push({ type: 'paragraph', children, position });
      run = [];
    };
    for (const node of parent.children) {
      if (node.type === 'text' || (node.type === 'element' && isInline(node))) run.push(node);
      else if (node.type === 'element') {
        endParagraph();
        for (const block of this.block(node)) blocks.push(block);
      }
    }
    endParagraph();
    return blocks;
  }

  private block(element: Element): BlockContent[] {
    const { tagName } = element;
    const classes = classesOf(element);
    const isBanner = BANNER.test(tagName) || (tagName === 'table' && classes.some((name) => BANNER.test(name)));
    if (isBanner) this.header += `${bannerText(element)}\n`;
    if (NOT_CONTENT.has(tagName) || (isBanner && tagName !== 'header')) return [];
    if (tagName === 'pre' || classes.some((name) => CODE_CLASS.test(name))) return code(element, this.header);
    if (/^h[1-6]$/.test(tagName) || classes.some((name) => /^v(?:hub|sub|title)$/.test(name))) return title(element);
    if (tagName !== 'ul' && tagName !== 'ol') return this.blocks(element);
    const items = element.children.flatMap((item): ListItem | [] =>
      item.type === 'element' ? { type: 'listItem', children: this.blocks(item) } : [],
    );
    return [{ type: 'list', ordered: tagName === 'ol', children: items, position: element.position }];
  }
}

function isInline(element: Element): boolean {
  const isBlock = (child: ElementContent): boolean =>
    child.type === 'element' && child.tagName !== 'br' && !isInline(child);
  return INLINE.has(element.tagName) && !element.children.some(isBlock);
}

const leadingLines = (text: string): number => (/^\s*/.exec(text)?.[0] ?? '').split('\n').length - 1;

function rawText(node: ElementContent): string {
  if (node.type === 'text') return node.value.replaceAll('\u00a0', ' ');
  if (node.type !== 'element' || NOT_CONTENT.has(node.tagName)) return '';
  return node.tagName === 'br' ? '\n' : node.children.map(rawText).join('');
}

function bannerText(element: Element): string {
  return element.children.map((child) => (child.type === 'element' ? rawText(child) : '')).join(' ');
}

function phrasing(node: ElementContent): PhrasingContent[] {
  if (node.type !== 'element') return [{ type: 'text', value: rawText(node).replace(/\n[ \t]+/g, '\n') }];
  const children = node.children.flatMap(phrasing);
  if (['code', 'tt', 'kbd', 'samp'].includes(node.tagName)) return [{ type: 'inlineCode', value: rawText(node) }];
  if (['b', 'strong'].includes(node.tagName)) return [{ type: 'strong', children }];
  return ['i', 'em', 'var'].includes(node.tagName) ? [{ type: 'emphasis', children }] : children;
}

function title(element: Element): Heading[] {
  const text = rawText(element)
    .replace(/[\s¶]+/g, ' ')
    .trim();
  return text === '' ? [] : [heading(depthOf(element, text), text, lineOf(element))];
}

/** Depth 2 is kept for sections, which mandoc marks with the class "Sh". */
function depthOf(element: Element, text: string): Heading['depth'] {
  if (isManSection(text) || classesOf(element).includes('Sh')) return 2;
  return /^h[13-6]$/.test(element.tagName) ? (Number(element.tagName[1]) as Heading['depth']) : 3;
}

/** In `pre` a line ends where the source's does; mandoc also puts a `br` on a line of its own, which adds none. */
function code(element: Element, header: string): BlockContent[] {
  const inner = element.children.find((child) => child.type === 'element' && /^(?:pre|code)$/.test(child.tagName));
  const holder = inner?.type === 'element' ? inner : element;
  const lang = [holder, element]
    .flatMap(classesOf)
    .find((name) => name.startsWith('language-'))
    ?.slice('language-'.length);
  const text = restoreRenderedBackslashes(codeText(element).replace(/\n?\0\n?/g, '\n'), header);
  if (isBlank(text)) return [];
  const first = holder.children[0] ?? holder;
  return [{ ...codeBlock(text.split('\n'), lineOf(first)), lang }];
}

function codeText(node: ElementContent): string {
  if (node.type !== 'element') return rawText(node);
  if (node.tagName === 'br') return '\0';
  const isControl =
    NOT_CONTENT.has(node.tagName) || /^Cop(?:y|ied!?)$/.test(node.children.length === 1 ? rawText(node) : '');
  return isControl && node.tagName !== 'pre' && node.tagName !== 'code' ? '' : node.children.map(codeText).join('');
}

/** The web pages have no heading over their purpose or syntax: "Purpose: ..." is followed by the syntax block. */
function withImpliedSections(blocks: BlockContent[]): BlockContent[] {
  const isPurpose = (index: number): boolean =>
    blocks[index]?.type === 'paragraph' && /^\s*Purpose: /.test(textOf(blocks[index]));
  return blocks.flatMap((block, index) => {
    const { position } = block;
    const line = position?.start.line ?? 1;
    if (isPurpose(index)) {
      const purpose = textOf(block).replace('Purpose:', '').trim();
      return [heading(2, 'PURPOSE', line), paragraph(purpose, line)];
    }
    if (block.type !== 'code' || !isPurpose(index - 1)) return block;
    return [heading(2, 'SYNTAX', line), block, heading(2, 'DESCRIPTION', position?.end.line ?? line)];
  });
}
