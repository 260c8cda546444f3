import { posix } from 'node:path';
import type { Code, Heading, Nodes, Paragraph, Parents, RootContent, Table } from 'mdast';
import { textOf } from '../../extract/tree.ts';
import { bodyOf } from '../body.ts';
import type { Edition, SitePage } from '../edition.ts';
import { type Content, type Html, html } from '../html.ts';
import { capitalised, Slugs, slugOf } from '../words.ts';

export interface Section {
  anchor: string;
  title: string;
  depth: number;
}

type Handlers = { [Type in Nodes['type']]?: (node: Extract<Nodes, { type: Type }>, prose: Prose) => Content };

const SAFE_URL = /^(?:https?:\/\/|mailto:)/i;
const SHOUTED = /^[^a-z]*$/;
const KEPT_IN_CAPITALS = /\b(?:api|c|cgi|fifo|html|https?|id|json|lifo|sql|ssl|tcp|tls|url|utf8?|xml)\b/g;

/** Every kind of node that the site shows. Raw HTML is text, and an image is its description. */
const HANDLERS: Handlers = {
  text: ({ value }) => value,
  html: ({ value }) => !/^<!--[\s\S]*-->$/.test(value) && value,
  break: () => html`<br>`,
  thematicBreak: () => html`<hr>`,
  paragraph: (node, prose) =>
    isMinorHeading(node)
      ? prose.heading({ type: 'heading', depth: 3, children: node.children })
      : html`<p>${prose.children(node)}</p>`,
  blockquote: (node, prose) => html`<blockquote>${prose.children(node)}</blockquote>`,
  emphasis: (node, prose) => html`<em>${prose.children(node)}</em>`,
  delete: (node, prose) => html`<s>${prose.children(node)}</s>`,
  // Roff has no links: a page's name in bold is how it refers to that page.
  strong: (node, prose) => prose.reference(node, () => prose.children(node)) ?? html`<b>${prose.children(node)}</b>`,
  inlineCode: (node, prose) => {
    const code = html`<code>${node.value}</code>`;
    return (node.value.includes('-') && prose.reference(node, () => code)) || code;
  },
  link: (node, prose) => prose.link(node.url, () => prose.children(node)),
  image: (node, prose) => prose.link(node.url, () => node.alt || node.url),
  list: (node, prose) =>
    node.ordered
      ? html`<ol start="${node.start ?? 1}">${prose.children(node)}</ol>`
      : html`<ul>${prose.children(node)}</ul>`,
  listItem: (node, prose) => html`<li>${prose.children(node)}</li>`,
  heading: (node, prose) => prose.heading(node),
  table: (node, prose) => prose.table(node),
  code: (node, prose) => prose.code(node),
};

/** The man pages write one as a line in bold that starts with a dash. */
function isMinorHeading({ children }: Paragraph): boolean {
  return children.length === 1 && children[0].type === 'strong' && textOf(children[0]).startsWith('- ');
}

/** Man pages shout their headings. */
function headingText(node: Heading): string {
  const text = textOf(node).replace(/^- /, '');
  if (!SHOUTED.test(text)) return text;
  return capitalised(text.toLowerCase().replace(KEPT_IN_CAPITALS, (word) => word.toUpperCase()));
}

/** Renders one page's mdast. */
export class Prose {
  readonly sections: Section[] = [];
  private readonly anchors = new Slugs(['main']);
  private isInLink = false;

  constructor(
    private readonly edition: Edition,
    private readonly entry: SitePage,
    readonly code: (node: Code) => Html,
  ) {}

  render(node: Nodes): Content {
    const handler = HANDLERS[node.type] as ((node: Nodes, prose: Prose) => Content) | undefined;
    return handler?.(node, this);
  }

  children(parent: Parents): Content {
    return parent.children.map((child) => this.render(child));
  }

  heading(node: Heading): Html {
    const title = headingText(node);
    const anchor = this.anchors.claim(title);
    // No level is skipped, whatever the page does.
    const depth = Math.min(Math.max(node.depth, 2), (this.sections.at(-1)?.depth ?? 1) + 1);
    this.sections.push({ anchor, title, depth });
    return html`<h${depth} id="${anchor}"><a href="#${anchor}">${title || '§'}</a></h${depth}>`;
  }

  table({ children: [head, ...rows] }: Table): Html {
    const cells = (tag: string, row: Table['children'][number]): Html =>
      html`<tr>${row.children.map((cell) => html`<${tag}>${this.children(cell)}</${tag}>`)}</tr>`;
    return html`<div class="scroller" tabindex="0"><table>
      <thead>${cells('th', head)}</thead><tbody>${rows.map((row) => cells('td', row))}</tbody>
    </table></div>`;
  }

  /** A link to the page that `node` names, if it names another. */
  reference(node: Nodes, content: () => Content): Content {
    const target = this.edition.pagesByName.get(textOf(node).trim());
    return target && target.page.name !== this.entry.page.name ? this.anchor(target.href, content) : undefined;
  }

  /** Only the web and this manual's pages are linked. Any other target leaves its text. */
  link(url: string, content: () => Content): Content {
    const href = SAFE_URL.test(url) ? url : this.hrefOfPage(url);
    return href ? this.anchor(href, content) : content();
  }

  private anchor(href: string, content: () => Content): Content {
    if (this.isInLink) return content();
    this.isInLink = true;
    const link = html`<a href="${href}">${content()}</a>`;
    this.isInLink = false;
    return link;
  }

  private hrefOfPage(url: string): string | undefined {
    const [path, fragment] = url.split('#');
    const { pagesByFile, pagesByName } = this.edition;
    const file = path === '' ? this.entry.page.file : posix.join(posix.dirname(this.entry.page.file), path);
    const target = pagesByFile.get(file) ?? pagesByName.get(posix.parse(path).name);
    if (!target) return undefined;
    const isHeading = (node: RootContent): boolean => node.type === 'heading' && slugOf(textOf(node)) === fragment;
    return fragment && bodyOf(target.page).some(isHeading) ? `${target.href}#${fragment}` : target.href;
  }
}
