/** Roff's names for characters, as pairs of name and character. */
const NAMED = `
  aq ' dq " lq “ rq ” oq ‘ cq ’ Bq „ bq ‚ Fo « Fc » fo ‹ fc › ga \` aa ´ ha ^ ti ~ rs \\ sl / ba | br │ ul _ ru _ bb ¦
  em — en – hy ‐ mi − pl + eq = bu • ci ○ sq □ lz ◊ dg † dd ‡ ps ¶ sc § de ° at @ sh # Do $ lB [ rB ] lC { rC } la ⟨ ra ⟩
  co © rg ® tm ™ ct ¢ Eu € eu € Po £ Ye ¥ Cs ¤ r! ¡ r? ¿ OK ✓ rh ☞ lh ☜ CR ↵ fm ′ sd ″ mc µ Of ª Om º pc · md ⋅ %0 ‰
  -> → <- ← <> ↔ ua ↑ da ↓ va ↕ rA ⇒ lA ⇐ hA ⇔ uA ⇑ dA ⇓ an ⎯ bv ⎪ or | rn ‾
  <= ≤ >= ≥ != ≠ == ≡ ne ≢ ~= ≃ ~~ ≈ =~ ≅ ap ∼ << ≪ >> ≫ +- ± -+ ∓ mu × tmu × di ÷ tdi ÷ t+- ± ** ∗ no ¬ tno ¬ f/ ⁄
  if ∞ sr √ is ∫ pd ∂ gr ∇ pt ∝ es ∅ mo ∈ nm ∉ sb ⊂ sp ⊃ ib ⊆ ip ⊇ ca ∩ cu ∪ AN ∧ OR ∨ fa ∀ te ∃ tf ∴ c+ ⊕ c* ⊗
  lc ⌈ rc ⌉ lf ⌊ rf ⌋ 12 ½ 14 ¼ 34 ¾ 18 ⅛ S1 ¹ S2 ² S3 ³ ff ff fi fi fl fl Fi ffi Fl ffl
  ss ß ae æ AE Æ oe œ OE Œ /o ø /O Ø /l ł /L Ł -D Ð Sd ð TP Þ Tp þ .i ı IJ Ĳ ij ĳ
  a- ¯ a. ˙ a^ ^ a~ ~ ab ˘ ac ¸ ad ¨ ah ˇ ao ˚ a" ˝ ho ˛ ts ς`;

const GREEK_NAMES = 'abgdezyhiklmncoprstufxqw';
const GREEK_LETTERS = 'αβγδεζηθικλμνξοπρστυϕχψω';
const ACCENTS: Record<string, string> = {
  "'": '\u0301',
  '`': '\u0300',
  '^': '\u0302',
  '~': '\u0303',
  ':': '\u0308',
  ',': '\u0327',
  o: '\u030a',
  v: '\u030c',
};

const named = new Map([...NAMED.matchAll(/(\S+) (\S+)/g)].map(([, name, character]) => [name, character]));

/** The character that `\(xx` or `\[name]` stands for. */
export function namedCharacter(name: string): string | undefined {
  return named.get(name) ?? numbered(name) ?? greek(name) ?? accented(name);
}

function numbered(name: string): string | undefined {
  if (/^char\d{1,3}$/.test(name)) return String.fromCharCode(Number(name.slice(4)));
  if (!/^u[\dA-Fa-f]{4,6}(_[\dA-Fa-f]{4,6})*$/.test(name)) return undefined;
  const points = name
    .slice(1)
    .split('_')
    .map((digits) => Number.parseInt(digits, 16));
  if (points.some((point) => point > 0x10ffff)) return undefined;
  return points.length === 1 ? String.fromCodePoint(points[0]) : String.fromCodePoint(...points).normalize();
}

function greek(name: string): string | undefined {
  if (!/^\*[A-Za-z]$/.test(name)) return undefined;
  const letter = GREEK_LETTERS[GREEK_NAMES.indexOf(name[1].toLowerCase())];
  return name[1] < 'a' ? letter?.toUpperCase() : letter;
}

function accented(name: string): string | undefined {
  if (name.length !== 2 || !(name[0] in ACCENTS)) return undefined;
  const composed = (name[1] + ACCENTS[name[0]]).normalize();
  return composed.length === 1 ? composed : undefined;
}
