import type { ManPage } from './man-page.ts';
import { TableReader } from './table.ts';

type Macro = (page: ManPage, args: string[]) => void;

/** These place text on paper, and change none of its words. */
const LAYOUT_ONLY =
  `ad na nh hy hw hc hym hys hla ne in ti ll lt ps vs ss cs ta ce rj fam bp pl pc pn po ns rs ev ls lf mk rt
  nm ul cu bd lg kern ftr fp cflags warn tm tm1 mso it itc wh ch fl char fchar PD DT UC AT IX`.split(/\s+/);

const inFont =
  (font: string): Macro =>
  (page, args) => {
    if (args.length > 0) page.text(`\\f${font}${args.join(' ')}\\fR`);
    else page.nextLine.font = font;
  };

const alternating =
  (fonts: string): Macro =>
  (page, args) =>
    page.text(`${args.map((word, index) => `\\f${fonts[index % 2]}${word}`).join('')}\\fR`);

const headingOf =
  (depth: 2 | 3): Macro =>
  (page, args) => {
    page.endTable();
    page.nextLine = { heading: depth };
    if (args.length > 0) page.text(`${args.join(' ')}\\fR`);
  };

const newParagraph: Macro = (page) => {
  page.escapes.setFont('R');
  page.builder.endItem(page.line);
};

const taggedParagraph: Macro = (page) => {
  page.builder.startItem(page.line);
  page.nextLine = { isTag: true };
};

const indentedParagraph: Macro = (page, [tag = '']) => {
  const mark = page.escapes.plain(tag).trim();
  if (mark === '') return page.builder.space(page.line);
  const isNumber = /^[1-9]\d{0,5}\.$/.test(mark);
  page.builder.startItem(page.line, isNumber ? Number.parseInt(mark, 10) : undefined);
  if (isNumber) return;
  page.nextLine = { isTag: true };
  page.text(tag);
};

const startLink: Macro = (page, [address = '']) => {
  page.address = address;
};

const endLink: Macro = (page, args) => page.text(`<${page.address}>${args.join(' ')}`);

const MACROS = new Map<string, Macro>(
  Object.entries<Macro>({
    ...Object.fromEntries(LAYOUT_ONLY.map((name) => [name, () => {}])),
    ...Object.fromEntries(['BI', 'BR', 'IB', 'IR', 'RB', 'RI'].map((fonts) => [fonts, alternating(fonts)])),
    TH: (page, args) => {
      page.header = page.escapes.plain(args.join(' '));
    },
    SH: headingOf(2),
    SS: headingOf(3),
    PP: newParagraph,
    LP: newParagraph,
    P: newParagraph,
    HP: newParagraph,
    TP: taggedParagraph,
    TQ: taggedParagraph,
    IP: indentedParagraph,
    RS: (page) => page.builder.indent(),
    RE: (page) => page.builder.outdent(),
    B: inFont('B'),
    SB: inFont('B'),
    I: inFont('I'),
    SM: inFont('R'),
    EX: (page) => page.builder.setFilling(false),
    EE: (page) => page.builder.setFilling(true),
    nf: (page) => page.builder.setFilling(false),
    fi: (page) => page.builder.setFilling(true),
    sp: (page) => page.builder.space(page.line),
    br: (page) => page.builder.isFilling && page.builder.flush(),
    ft: (page, [font = '']) => page.escapes.setFont(font),
    tr: (page, args) => page.escapes.translate(args.join(' ')),
    UR: startLink,
    MT: startLink,
    UE: endLink,
    ME: endLink,
    MR: (page, [name = '', section = '', after = '']) => page.text(`\\fB${name}\\fR(${section})${after}`),
    SY: (page, args) => {
      newParagraph(page, args);
      inFont('B')(page, args);
    },
    YS: newParagraph,
    OP: (page, [option = '', value]) => page.text(`[\\fB${option}\\fR${value ? ` \\fI${value}\\fR` : ''}]`),
    TS: (page) => {
      page.endTable();
      page.table = new TableReader(page.line, (source) => page.escapes.spans(source));
    },
    'T&': (page) => page.table?.expectLayout(),
    TE: (page) => page.endTable(),
    Dd: (page) => {
      page.isMdoc = true;
      page.warn(
        'this page uses the mdoc macros, which are not supported: only its words and literal displays were read',
      );
    },
  }),
);

/** Enough of mdoc to keep a page's sections and displays apart. */
const MDOC_EQUIVALENTS: Record<string, string> = { Sh: 'SH', Ss: 'SS', Pp: 'PP', Bd: 'nf', Ed: 'fi', Dt: 'TH' };

export function macroNamed(name: string): Macro | undefined {
  return MACROS.get(name) ?? MACROS.get(MDOC_EQUIVALENTS[name]);
}
