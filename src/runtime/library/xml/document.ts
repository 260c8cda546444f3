import { SaxesParser } from 'saxes';
import { encodeUtf8, latin1ToBytes } from '../../values/latin1.ts';
import type { Handle } from '../../values/types.ts';
import { isAscii, trimAscii } from '../ascii.ts';

const MAX_XML_DEPTH = 32;
/** Entities may make a document this many times longer, and a little more. */
const MOST_GROWTH = 10;
const GROWTH_ALLOWANCE = 1 << 20;

const NAMESPACE_DECLARATIONS = 'http://www.w3.org/2000/xmlns/';
const BARE_AMPERSAND = /^[^<]*?&(?![^\s&<;]+;)/;
const PLAIN_ENTITY = /<!ENTITY\s+([^\s%<]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')\s*>/g;

class XmlFault extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

/** A document repeats few paths many times, so each key is made once. */
class Path {
  readonly attributeKey: string;
  private readonly children = new Map<string, Path>();

  constructor(readonly key: string) {
    this.attributeKey = `${key}@`;
  }

  below(name: string): Path {
    let child = this.children.get(name);
    if (!child) {
      child = new Path(`${this.key}${encodeUtf8(name)}/`);
      this.children.set(name, child);
    }
    return child;
  }
}

/** The attributes and texts of an XML document, each under the path that leads to it. */
export class XmlDocument implements Handle {
  readonly type = 'xml';
  readonly fault: XmlFault | undefined;
  /** Each key, then its value. After a fault, those that came before it. */
  private cells: string[] = [];
  private position = 0;

  constructor(bytes: string) {
    try {
      this.parse(toUnicode(bytes));
    } catch (thrown) {
      if (!(thrown instanceof XmlFault)) throw thrown;
      this.fault = thrown;
    }
  }

  get current(): { key: string; value: string } | undefined {
    const { cells, position } = this;
    return position < cells.length ? { key: cells[position], value: cells[position + 1] } : undefined;
  }

  next(): void {
    this.position += 2;
  }

  release(): void {
    this.cells = [];
  }

  private parse(text: string): void {
    const parser = new SaxesParser({ xmlns: true });
    const root = new Path('');
    const open: { path: Path; text: string }[] = [];
    let afterTag = 0;
    let room = text.length * MOST_GROWTH + GROWTH_ALLOWANCE;
    const fail = (message: string): never => {
      throw new XmlFault(encodeUtf8(message), parser.line, parser.column + 1);
    };
    const addText = (piece: string): void => {
      if (open.length > 0) open[open.length - 1].text += piece;
    };
    parser.on('error', ({ message }) => {
      // The parser reads on from a bare "&" in search of a ";", and would blame a place far from it.
      const bare = BARE_AMPERSAND.exec(text.slice(afterTag, parser.position));
      if (bare) throw faultAfter(text.slice(0, afterTag) + bare[0], '"&" starts no entity: write it as "&amp;"');
      fail(message.replace(/^\d+:\d+: |\.$/g, ''));
    });
    parser.on('doctype', (declarations) => {
      for (const [, name, double, single] of declarations.matchAll(PLAIN_ENTITY)) {
        const value = double ?? single;
        const get = (): string => {
          room -= value.length;
          return room < 0 ? fail('entities make the document too long') : value;
        };
        if (!(name in parser.ENTITIES)) Object.defineProperty(parser.ENTITIES, name, { get });
      }
    });
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('opentag', (tag) => {
      afterTag = parser.position;
      if (open.length === MAX_XML_DEPTH) fail(`elements are nested more than ${MAX_XML_DEPTH} deep`);
      const path = (open.at(-1)?.path ?? root).below(tag.local);
      open.push({ path, text: '' });
      for (const name in tag.attributes) {
        const { local, uri, value } = tag.attributes[name];
        if (uri !== NAMESPACE_DECLARATIONS) this.cells.push(path.below(local).attributeKey, encodeUtf8(value));
      }
    });
    parser.on('closetag', () => {
      afterTag = parser.position;
      const element = open.pop();
      if (element?.text) this.cells.push(element.path.key, trimAscii(encodeUtf8(element.text)));
    });
    parser.write(text).close();
  }
}

function faultAfter(textBefore: string, message: string): XmlFault {
  const lines = textBefore.split('\n');
  return new XmlFault(message, lines.length, lines[lines.length - 1].length + 1);
}

function toUnicode(bytes: string): string {
  if (isAscii(bytes)) return bytes;
  const array = latin1ToBytes(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(array);
  } catch {
    throw faultAfter(new TextDecoder().decode(array).split('\ufffd', 1)[0], 'the text is not valid UTF-8');
  }
}
