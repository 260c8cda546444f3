import type { List, Root, RootContent } from 'mdast';
import { hasPlaceholder, isCommand, isStatement, opensHandler } from '../../rules/line-shapes.ts';
import { codeBlock, heading, isBlank, lineSpan, paragraph, type ReaderWarning } from '../nodes.ts';
import { splitJoinedLines } from './joined-lines.ts';
import type { Line } from './lines.ts';
import { isCodeLike, isCopyButton, isProse, isTitleLike, leadsToOutput, sectionHeading } from './looks.ts';
import { lostBlockWarnings } from './lost-blocks.ts';
import { unglue } from './unglue.ts';

/** Reads a web page that was saved as text: a paragraph to a line, and nothing that marks where code starts. */
export function readWebText(lines: Line[]): Root {
  return new WebTextReader(unglue(lines)).read();
}

class WebTextReader {
  private readonly children: RootContent[] = [];
  private readonly warnings: ReaderWarning[] = [];
  private readonly hasButtons: boolean;
  private index = 0;
  private section = '';
  /** The line of prose just read, if nothing has come since. */
  private lead = '';
  private hasReadBlock = false;

  constructor(private readonly lines: Line[]) {
    this.hasButtons = lines.some(({ text }) => isCopyButton(text));
  }

  read(): Root {
    while (this.index < this.lines.length) {
      const line = this.lines[this.index];
      const end = this.endOfBlock(line);
      if (end !== undefined) this.addBlock(this.lines.slice(this.index, end));
      else if (!isBlank(line.text) && !isCopyButton(line.text)) this.addWords(line);
      this.index = end ?? this.index + 1;
    }
    const warnings = [...this.warnings, ...lostBlockWarnings(this.children)];
    return { type: 'root', children: this.children, data: { warnings } };
  }

  /** If a block starts at this line, the index after its last. */
  private endOfBlock({ text, role }: Line): number | undefined {
    if (role) return role === 'block' ? this.index + 1 : undefined;
    if (isBlank(text) || isCopyButton(text) || sectionHeading(text) || this.section === 'SEE ALSO') return undefined;
    if (this.section === 'NAME' || this.isListOfPages()) return undefined;
    if (leadsToOutput(this.lead) && !isLongProse(text) && !(this.followsWideGap() && isProse(text))) {
      return this.endOfOutput();
    }
    const isAnnounced = this.lead.endsWith(':') && !isProse(text) && !isTitleLike(text) && !/^\s*[-•] /.test(text);
    if (!isAnnounced && !isCodeLike(text)) return undefined;
    const end = this.endOfCode();
    // Where blocks have buttons, one line with none is a heading that starts with a statement's name.
    const next = this.lines.slice(end, end + 3).find((line) => !isBlank(line.text));
    return this.hasButtons && end === this.index + 1 && next && !isCopyButton(next.text) ? undefined : end;
  }

  /** What a picture or a lost block leaves. */
  private followsWideGap(): boolean {
    return this.lines.slice(Math.max(this.index - 2, 0), this.index).every(({ text }) => isBlank(text));
  }

  /** Cross-references, one to a line, look like statements that take nothing. */
  private isListOfPages(): boolean {
    const isName = (line?: Line): boolean => /^[\w-]+$|^See all$/.test(line?.text.trim() ?? '');
    return (
      isName(this.lines[this.index]) &&
      !this.lead.endsWith(':') &&
      !leadsToOutput(this.lead) &&
      (isName(this.lines[this.index + 1]) || !opensHandler(this.lines[this.index].text))
    );
  }

  private endOfOutput(): number {
    return this.extend(({ text }, followsGap) => {
      if (this.hasButtons) return !isLongProse(text);
      if (!followsGap) return !isLongProse(text) && !(text.trimEnd().endsWith(':') && isProse(text));
      return !isProse(text) && !isTitleLike(text) && !isCodeLike(text);
    });
  }

  private endOfCode(): number {
    const opening = this.lines[this.index].text;
    const isScript = isCommand(opening);
    const quote = /^\s*echo .*'/.test(opening) ? "'" : '"';
    let quotes = 0;
    return this.extend(({ text }, followsGap, previous) => {
      if (isScript) quotes += previous.text.split(quote).length - 1;
      if (quotes % 2 === 1 || (previous.text.trimEnd().endsWith('\\') && !followsGap)) return true;
      // A sentence that the page has in its block by mistake keeps the block's indentation.
      if (!followsGap && /^ \S/.test(text) && /^ /.test(previous.text)) return true;
      if (isProse(text) || isTitleLike(text)) return false;
      return !followsGap || isCodeLike(text) || isStatement(text) || /^\s*(?:[<.}]|else\b)/.test(text);
    });
  }

  /** Takes lines while they belong, but never a heading, a button or the blank lines at the end. */
  private extend(belongs: (line: Line, followsGap: boolean, previous: Line) => boolean): number {
    let end = this.index + 1;
    for (let next = end; next < this.lines.length; next++) {
      const line = this.lines[next];
      if (isBlank(line.text)) continue;
      if (line.role || isCopyButton(line.text) || sectionHeading(line.text)) break;
      if (!belongs(line, next > end, this.lines[end - 1])) break;
      end = next + 1;
    }
    return end;
  }

  private addBlock(lines: Line[]): void {
    const texts = lines.map(({ text }) => text);
    const [first, last] = [lines[0].number, lines[lines.length - 1].number];
    const split = splitJoinedLines(texts);
    if (split) {
      this.warnings.push({ line: last, message: 'several lines were saved as one here, and were parted again' });
    }
    // The web pages have no heading over their syntax: it is their first block.
    const isSyntax =
      !this.hasReadBlock &&
      ['', 'PURPOSE'].includes(this.section) &&
      isStatement(texts[0]) &&
      texts.some(hasPlaceholder);
    if (isSyntax) this.addSection('SYNTAX', first);
    this.children.push(codeBlock(split ?? texts, first));
    if (isSyntax) this.addSection('DESCRIPTION', last);
    this.hasReadBlock = true;
    this.lead = '';
  }

  private addWords({ text, number, role }: Line): void {
    const words = text.trim();
    const section = sectionHeading(text);
    const isInOpening = this.section === '' && this.children.length === 0;
    this.lead = '';
    if (section) {
      this.addSection(section, number);
    } else if (words.startsWith('Purpose: ')) {
      this.addSection('PURPOSE', number);
      this.children.push(paragraph(words.slice('Purpose: '.length), number));
    } else if (isInOpening && (isTitleLike(words) || /^[\w-]+$/.test(words))) {
      this.children.push(heading(1, words, number));
    } else if (!role && isTitleLike(words) && !['NAME', 'PURPOSE', 'SEE ALSO'].includes(this.section)) {
      this.children.push(heading(3, words.replace(/^- /, ''), number));
    } else {
      this.addParagraph(words, number);
      this.lead = words;
    }
  }

  private addParagraph(words: string, number: number): void {
    if (/^[-•] /.test(words)) this.addListItem(words.slice(2).trim(), number);
    else this.children.push(paragraph(words, number));
  }

  private addListItem(words: string, number: number): void {
    const last = this.children.at(-1);
    const list: List = last?.type === 'list' ? last : { type: 'list', children: [], position: lineSpan(number) };
    if (list !== last) this.children.push(list);
    list.children.push({ type: 'listItem', children: [paragraph(words, number)] });
  }

  private addSection(name: string, number: number): void {
    this.section = name;
    this.children.push(heading(2, name, number));
  }
}

/** Output can be a sentence too, but is seldom a long one. */
const isLongProse = (text: string): boolean => text.length > 100 && /[.:]$/.test(text.trimEnd()) && isProse(text);
