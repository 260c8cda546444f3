import type * as Koffi from 'koffi';
import { RequestError } from '../../request/errors.ts';
import { bytesToLatin1, latin1ToBytes } from '../../values/latin1.ts';
import type { Regex, RegexMatch, RegexOptions } from '../compute.ts';
import { loadPackage } from './load-package.ts';

const LIBRARY_NAMES = ['libpcre2-8.so.0', 'libpcre2-8.0.dylib', '/opt/homebrew/lib/libpcre2-8.0.dylib'];

const Option = { CASELESS: 0x8, DOTALL: 0x20, MULTILINE: 0x400, UCP: 0x20000, UTF: 0x80000, NO_UTF_CHECK: 0x40000000 };
const INFO_CAPTURE_COUNT = 4;
const NO_MATCH = -1;
const FIRST_UTF8_ERROR = -3;
const LAST_UTF8_ERROR = -23;

type Pointer = unknown;

interface Pcre2 {
  compile(
    pattern: Uint8Array,
    length: number,
    options: number,
    error: Int32Array,
    at: BigUint64Array,
    _: null,
  ): Pointer;
  info(code: Pointer, what: number, answer: Uint32Array): number;
  createMatchData(code: Pointer, _: null): Pointer;
  match(
    code: Pointer,
    text: Uint8Array,
    length: number,
    start: number,
    options: number,
    data: Pointer,
    _: null,
  ): number;
  /** The start and end of the match and of its first `count - 1` groups. */
  offsets(data: Pointer, count: number): number[];
  describe(error: number): string;
  /** Frees a pattern's memory once its `Regex` is collected. */
  owners: FinalizationRegistry<{ code: Pointer; data: Pointer }>;
}

function openLibrary(koffi: typeof Koffi): ReturnType<typeof Koffi.load> {
  for (const name of LIBRARY_NAMES) {
    try {
      return koffi.load(name);
    } catch {
      // The next name may be this system's.
    }
  }
  throw new RequestError('this pattern needs the PCRE2 library: install libpcre2-8-0 (apt) or pcre2 (dnf, apk, brew)');
}

function bind(): Pcre2 {
  const koffi = loadPackage<typeof Koffi>('koffi', 'this pattern');
  const library = openLibrary(koffi);
  const freeCode = library.func('void pcre2_code_free_8(void *)');
  const freeData = library.func('void pcre2_match_data_free_8(void *)');
  const offsetsOf = library.func('void *pcre2_get_ovector_pointer_8(void *)');
  const message = library.func('int pcre2_get_error_message_8(int, void *, size_t)');
  return {
    compile: library.func('void *pcre2_compile_8(void *, size_t, uint32_t, void *, void *, void *)'),
    info: library.func('int pcre2_pattern_info_8(void *, uint32_t, void *)'),
    createMatchData: library.func('void *pcre2_match_data_create_from_pattern_8(void *, void *)'),
    match: library.func('int pcre2_match_8(void *, void *, size_t, size_t, uint32_t, void *, void *)'),
    offsets: (data, count) => Array.from(koffi.decode(offsetsOf(data), 'intptr_t', 2 * count), Number),
    describe(error: number): string {
      const text = new Uint8Array(256);
      return bytesToLatin1(text, 0, Math.max(0, message(error, text, text.length)));
    },
    owners: new FinalizationRegistry(({ code, data }) => {
      freeData(data);
      freeCode(code);
    }),
  };
}

let bound: Pcre2 | undefined;

class Pcre2Regex implements Regex {
  private readonly data: Pointer;
  private readonly groupCount: number;

  constructor(
    private readonly pcre2: Pcre2,
    private readonly code: Pointer,
    private readonly isUtf: boolean,
  ) {
    const answer = new Uint32Array(1);
    pcre2.info(code, INFO_CAPTURE_COUNT, answer);
    this.groupCount = answer[0];
    this.data = pcre2.createMatchData(code, null);
    pcre2.owners.register(this, { code, data: this.data });
  }

  *matches(target: string): Iterable<RegexMatch> {
    const bytes = latin1ToBytes(target);
    let lastEmpty = -1;
    // Checking the UTF-8 at each match would take quadratic time.
    for (let from = 0, options = 0; from <= bytes.length; options = Option.NO_UTF_CHECK) {
      const count = this.pcre2.match(this.code, bytes, bytes.length, from, options, this.data, null);
      if (count === NO_MATCH || (count <= FIRST_UTF8_ERROR && count >= LAST_UTF8_ERROR)) return;
      if (count < 0) throw new RequestError(`the search failed: ${this.pcre2.describe(count)}`);
      const offsets = this.pcre2.offsets(this.data, count);
      const [start, end] = offsets;
      const textOf = (group: number): string =>
        group < count ? target.slice(offsets[2 * group], offsets[2 * group + 1]) : '';
      if (end !== lastEmpty)
        yield { start, end, group: (group) => (group > this.groupCount ? undefined : textOf(group)) };
      if (end === start) lastEmpty = end;
      from = Math.max(end, from + 1);
      while (this.isUtf && (bytes[from] & 0xc0) === 0x80) from++;
    }
  }
}

export function compilePcre2(pattern: string, { ignoresCase, isUtf }: RegexOptions): Regex {
  bound ??= bind();
  const options =
    Option.DOTALL | Option.MULTILINE | Option.UCP | (ignoresCase ? Option.CASELESS : 0) | (isUtf ? Option.UTF : 0);
  const error = new Int32Array(1);
  const at = new BigUint64Array(1);
  const code = bound.compile(latin1ToBytes(`${pattern}\0`), pattern.length, options, error, at, null);
  if (!code)
    throw new RequestError(`the pattern "${pattern}" is not valid at index ${at[0]}: ${bound.describe(error[0])}`);
  return new Pcre2Regex(bound, code, isUtf);
}
